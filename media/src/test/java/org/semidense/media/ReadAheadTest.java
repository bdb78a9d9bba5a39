package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;

class ReadAheadTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"40, 10, 0", "40, 99, 0", "10, 10, 0", "4, 10, 1", "4, 99, 1", "1, 2, 1"})
  void showsAndThenGivesEachFrameOnce(int room, int wanted, int openings) throws IOException {
    Path file = Media.raw(folder.resolve("v.y4m"), 16, 16, "C420", 30, (x, y, f) -> 50 + f);
    List<Integer> shown = new ArrayList<>();
    List<Double> skips = new ArrayList<>();
    try (ReadAhead source = new ReadAhead(open(file, 0.5), room * 16L * 16)) {
      source.look(
          frame -> shown.add(number(frame)) && shown.size() == wanted,
          seconds -> {
            skips.add(seconds);
            return open(file, 0.5 + seconds);
          });

      assertThat(shown).isEqualTo(IntStream.range(5, 30).limit(wanted).boxed().toList());
      assertThat(skips).hasSize(openings);
      assertThat(
              Stream.generate(source::next).takeWhile(Objects::nonNull).map(ReadAheadTest::number))
          .isEqualTo(IntStream.range(5, 30).boxed().toList());
    }
  }

  @Test
  void aFaultBeyondTheLookIsThrownOnlyInItsTurn() throws IOException {
    Path file = Media.raw(folder.resolve("v.y4m"), 16, 16, "C420", 30, (x, y, f) -> 50 + f);
    CompletableFuture<Void> failed = new CompletableFuture<>();
    FrameSource failing =
        new ForwardingSource(open(file, 0)) {
          @Override
          public InputFrame next() {
            InputFrame frame = inner.next();
            if (number(frame) == 3) {
              failed.complete(null);
              throw new BadInputException("Frame 3 is damaged.");
            }
            return frame;
          }

          @Override
          public void close() {
            inner.close();
          }
        };

    try (ReadAhead source = new ReadAhead(failing)) {
      source.look(
          frame -> failed.orTimeout(1, TimeUnit.MINUTES).join() == null,
          seconds -> open(file, seconds));

      assertThat(Stream.generate(source::next).limit(3).map(ReadAheadTest::number))
          .containsExactly(0, 1, 2);
      assertThatThrownBy(source::next).hasMessage("Frame 3 is damaged.");
    }
  }

  @Test
  void theSourceIsNotClosedWhileAFrameIsBeingDecoded() throws IOException {
    Path file = Media.raw(folder.resolve("v.y4m"), 16, 16, "C420", 30, (x, y, f) -> 50 + f);
    CompletableFuture<Void> decoding = new CompletableFuture<>();
    CompletableFuture<Void> closed = new CompletableFuture<>();
    CompletableFuture<Boolean> closedMeanwhile = new CompletableFuture<>();
    FrameSource slow =
        new ForwardingSource(open(file, 0)) {
          @Override
          public InputFrame next() {
            InputFrame frame = inner.next();
            if (number(frame) == 1) {
              decoding.complete(null);
              closedMeanwhile.complete(
                  closed
                      .thenApply(done -> true)
                      .completeOnTimeout(false, 300, TimeUnit.MILLISECONDS)
                      .join());
            }
            return frame;
          }

          @Override
          public void close() {
            closed.complete(null);
            closedMeanwhile.join();
            inner.close();
          }
        };

    try (ReadAhead source = new ReadAhead(slow)) {
      source.look(frame -> true, seconds -> open(file, seconds));
      decoding.orTimeout(1, TimeUnit.MINUTES).join();
    }

    assertThat(closedMeanwhile).isCompletedWithValue(false);
  }

  private static FrameSource open(Path file, double start) {
    return Sources.open(file.toString(), SourceOptions.defaults().withRange(start, 9), note -> {});
  }

  private static int number(InputFrame frame) {
    return (int) Math.round(10 * frame.timestamp());
  }
}
