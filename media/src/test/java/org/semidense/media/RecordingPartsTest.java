package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.media.Media.Played;

class RecordingPartsTest {
  @TempDir Path folder;

  private static SourceOptions followedBy(Path... later) {
    return SourceOptions.defaults().withChoice(InputChoice.NONE.withLaterParts(List.of(later)));
  }

  private Path video(String name, int frames) throws IOException {
    return Media.encoded(
        folder.resolve(name), IntStream.range(0, frames), recorder -> recorder.setFormat("mp4"));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2.5, 50", "3.5, 70", "5.6, 112"})
  void joinsVideosWithoutAGapFromAnyStart(double start, int first) throws IOException {
    SourceOptions options = followedBy(video("GX020042.MP4", 60)).withRange(start, 100);
    Played played = Media.play(video("GX010042.MP4", 60), options);
    assertThat(played.stamps())
        .containsExactly(
            IntStream.range(first, 120).mapToDouble(i -> i / 20.0).toArray(), within(1e-9));
    assertThat(played.grey(0, 40, 40)).isCloseTo(100 + first % 60, within(2));
    assertThat(played.source().expectedFrames()).hasValue(120 - first);
    assertThat(played.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "GX010042.MP4, GX020042.MP4, GX010043.MP4",
    "gh020042.mp4, gh010042.mp4, gh020041.mp4",
    "GOPR0042.MP4, GP010042.MP4, GOPR0043.MP4",
    "DJI_0007_001.MP4, DJI_0007_002.MP4, DJI_0008_001.MP4",
    "DJI_0007.MP4, DJI_0008.MP4, DJI_0009.MP4",
    "DJI_20240131120000_0007_D.MP4, DJI_20240131120512_0008_D.MP4, DJI_20240131110000_0006_D.MP4"
  })
  void namesTheOtherChapter(String given, String chapter, String stranger) throws IOException {
    video(chapter, 1);
    video(stranger, 1);
    assertThat(Media.play(video(given, 1)).notes())
        .singleElement()
        .asString()
        .contains(chapter)
        .doesNotContain(stranger);
  }

  @Test
  void refusesPartsThatDoNotBelongTogether() throws IOException {
    Path first = video("a.mp4", 1);
    Path small = Media.raw(folder.resolve("b.y4m"), 32, 24, "", 1, (x, y, frame) -> 100);
    assertThatThrownBy(() -> Media.play(first, followedBy(small)))
        .hasMessageContaining("b.y4m is 32x24");
    assertThatThrownBy(() -> Media.play(first, followedBy(first)))
        .hasMessageContaining("named twice");
    assertThatThrownBy(() -> Media.play(first, followedBy(folder)))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Media.play(first, followedBy(folder.resolve("c.mp4"))))
        .hasMessageContaining("c.mp4 does not exist");
  }
}
