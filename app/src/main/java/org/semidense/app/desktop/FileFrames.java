package org.semidense.app.desktop;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.media.FrameSource;
import org.semidense.media.InputChoice;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.viewer.backend.SeekableInput;

/** Reads single frames of a video, a bag or a folder. It keeps nothing open in between. */
final class FileFrames implements SeekableInput {
  /** Under any frame's length, and over the rounding of a large stamp. */
  private static final double SLACK_SECONDS = 1e-4;

  /** How many frames tell the rate. */
  private static final int TIMED = 10;

  private record Survey(double start, double seconds, double step) {}

  private final String input;
  private final SourceOptions options;
  private @Nullable Survey survey;

  /** Of the options, only those that decide the frames' stamps count. */
  FileFrames(String input, SourceOptions options) {
    this.input = input;
    this.options = options.forPreview().withMask(Optional.empty());
  }

  @Override
  public double start() {
    return survey().start();
  }

  @Override
  public double seconds() {
    return survey().seconds();
  }

  @Override
  public InputFrame at(double timestamp) {
    double offset = Math.max(0, timestamp - start() - SLACK_SECONDS);
    try {
      return first(offset);
    } catch (BadInputException pastTheEnd) {
      // The length is only about right, and no frame begins at the very end.
      return first(Math.max(0, offset - 2 * survey().step()));
    }
  }

  private InputFrame first(double seconds) {
    try (FrameSource source = from(seconds)) {
      return Objects.requireNonNull(source.next());
    }
  }

  private synchronized Survey survey() {
    if (survey == null) {
      try (FrameSource source = from(0)) {
        double[] stamps =
            Stream.generate(source::next)
                .limit(TIMED)
                .takeWhile(Objects::nonNull)
                .mapToDouble(InputFrame::timestamp)
                .toArray();
        double step = (stamps[stamps.length - 1] - stamps[0]) / Math.max(1, stamps.length - 1);
        survey = new Survey(stamps[0], step * source.expectedFrames().orElse(0), step);
      }
    }
    return survey;
  }

  /** A bag's camera is chosen after the preview, which shows its first. */
  private FrameSource from(double seconds) {
    InputChoice choice = options.choice();
    if (choice.topic().isEmpty()) {
      choice =
          Sources.pictureTopics(input, choice).stream()
              .findFirst()
              .map(choice::withTopic)
              .orElse(choice);
    }
    return Sources.open(
        input, options.withChoice(choice).withRange(seconds, Double.POSITIVE_INFINITY), note -> {});
  }
}
