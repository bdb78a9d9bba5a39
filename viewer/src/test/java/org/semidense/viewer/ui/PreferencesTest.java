package org.semidense.viewer.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreferencesTest {
  @TempDir Path folder;

  @Test
  void remembersTheNewestInputsOnceEach() throws IOException {
    Path file = folder.resolve("new/window.properties");
    Preferences preferences = new Preferences(file);
    List.of("a.mp4", "C:\\vidéos\\b = c.mp4", "a.mp4").forEach(preferences::addRecent);
    preferences.save();
    assertThat(new Preferences(file).recent()).containsExactly("a.mp4", "C:\\vidéos\\b = c.mp4");
  }

  @Test
  void damageGivesTheDefaults() throws IOException {
    for (String text : List.of("width=wide", "width=NaN", "width=-4", "width=900\nx=\\uZZ")) {
      Preferences preferences = new Preferences(Files.writeString(folder.resolve("p"), text));
      assertThat(preferences.number("width", 1280, 100, 8000)).isEqualTo(1280);
    }
  }
}
