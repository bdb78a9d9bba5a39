package org.semidense.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles.Content;

class SafeWriterTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final SafeWriter writer = new SafeWriter(List.of(), notes::add);

  @Test
  void replacesItsOwnFileUntilThatIsEdited() throws IOException {
    Path file = folder.resolve("a.txt");
    writer.write(file, AtomicFiles.text("one"));
    writer.write(file, AtomicFiles.text("two"));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.txt", Ledger.NAME);
    assertThat(notes).isEmpty();

    Files.writeString(file, "twO");
    writer.write(file, AtomicFiles.text("three"));

    assertThat(file).hasContent("three");
    assertThat(folder.resolve("a.old-1.txt")).hasContent("twO");
    assertThat(notes).singleElement().asString().contains("a.txt was kept as a.old-1.txt");
  }

  @Test
  void anInputStaysUnderItsNameEvenIfItIsOurs() {
    Path file = folder.resolve("camera.yaml");
    writer.write(file, AtomicFiles.text("input"));
    SafeWriter sparing = new SafeWriter(List.of(folder.resolve("./camera.yaml")), notes::add);

    sparing.write(file, AtomicFiles.text("one"));
    sparing.write(file, AtomicFiles.text("two"));
    sparing.writeAll(Map.of(), List.of(file));

    assertThat(file).hasContent("input");
    assertThat(folder.resolve("camera.new.yaml")).hasContent("two");
    assertThat(notes).singleElement().asString().contains("camera.new.yaml");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkToAnothersFileIsNotWrittenThrough() throws IOException {
    Path theirs = Files.writeString(folder.resolve("theirs"), "theirs");
    Path link = Files.createSymbolicLink(folder.resolve("link"), theirs);

    writer.write(link, AtomicFiles.text("ours"));

    assertThat(theirs).hasContent("theirs");
    assertThat(link).hasContent("ours");
    assertThat(folder.resolve("link.old-1")).isSymbolicLink();
  }

  /** A rename fails, as it does on Windows for a file that is open in another program. */
  @Test
  void aFileThatCannotBeReplacedUndoesTheWholeSave() throws IOException {
    Path ours = folder.resolve("ours");
    Path theirs = Files.writeString(folder.resolve("theirs"), "theirs");
    Path last = folder.resolve("last");
    writer.write(ours, AtomicFiles.text("earlier"));
    writer.write(last, AtomicFiles.text("earlier"));
    Replacement replacement = new Replacement();
    Content next = AtomicFiles.text("next");
    replacement.remove(last, false);
    replacement.put(ours, AtomicFiles.draft(ours, next).part(), false);
    replacement.put(theirs, AtomicFiles.draft(theirs, next).part(), true);
    replacement.put(folder.resolve("added"), AtomicFiles.draft(ours, next).part(), false);
    replacement.put(ours, folder.resolve("a draft that cannot be renamed"), false);

    assertThatThrownBy(() -> replacement.commit(notes::add)).isInstanceOf(BadInputException.class);

    assertThat(ours).hasContent("earlier");
    assertThat(last).hasContent("earlier");
    assertThat(theirs).hasContent("theirs");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("ours", "theirs", "last", Ledger.NAME);
  }
}
