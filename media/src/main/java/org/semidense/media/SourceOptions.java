package org.semidense.media;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.semidense.formats.BadInputException;

/**
 * How to read an input. Times count from its first frame.
 *
 * @param startSeconds frames before this are left out
 * @param endSeconds frames from this on are left out
 * @param rate frames a second: of a folder without stamps, or to ask of a webcam
 * @param webcamSize to ask of a webcam, as 1280x720
 * @param replayLive give a file's frames at their own pace, as a camera would
 * @param recording the MP4 file in which to keep a live input
 * @param mask an image that is black where the input is to be ignored
 * @param choice the recording's further files, and its topics
 */
public record SourceOptions(
    double startSeconds,
    double endSeconds,
    OptionalDouble rate,
    Optional<String> webcamSize,
    boolean replayLive,
    Optional<Path> recording,
    Optional<Path> mask,
    InputChoice choice) {

  public SourceOptions {
    if (!(startSeconds >= 0 && Double.isFinite(startSeconds))) {
      throw new BadInputException("--start is " + startSeconds + ". Give seconds from 0 up.");
    } else if (!(endSeconds > startSeconds)) {
      throw new BadInputException(
          "--end is " + endSeconds + ". Give a time after --start, " + startSeconds + ".");
    } else if (rate.isPresent() && !(rate.getAsDouble() >= 1e-6 && rate.getAsDouble() <= 1e6)) {
      throw new BadInputException(
          "--rate is " + rate.getAsDouble() + ". Give frames a second, such as 30.");
    } else if (webcamSize.isPresent() && !webcamSize.get().matches("[1-9]\\d{1,3}x[1-9]\\d{1,3}")) {
      throw new BadInputException("--size is " + webcamSize.get() + ". Give one such as 1280x720.");
    }
  }

  /** The whole input, as fast as it is asked for. */
  public static SourceOptions defaults() {
    return new SourceOptions(
        0,
        Double.POSITIVE_INFINITY,
        OptionalDouble.empty(),
        Optional.empty(),
        false,
        Optional.empty(),
        Optional.empty(),
        InputChoice.NONE);
  }

  public SourceOptions withRange(double start, double end) {
    return new SourceOptions(start, end, rate, webcamSize, replayLive, recording, mask, choice);
  }

  public SourceOptions withRate(double framesPerSecond) {
    return new SourceOptions(
        startSeconds,
        endSeconds,
        OptionalDouble.of(framesPerSecond),
        webcamSize,
        replayLive,
        recording,
        mask,
        choice);
  }

  public SourceOptions withWebcamSize(String size) {
    return new SourceOptions(
        startSeconds, endSeconds, rate, Optional.of(size), replayLive, recording, mask, choice);
  }

  public SourceOptions withRecording(Path file) {
    return new SourceOptions(
        startSeconds, endSeconds, rate, webcamSize, replayLive, Optional.of(file), mask, choice);
  }

  public SourceOptions withMask(Optional<Path> image) {
    return new SourceOptions(
        startSeconds, endSeconds, rate, webcamSize, replayLive, recording, image, choice);
  }

  public SourceOptions withChoice(InputChoice other) {
    return new SourceOptions(
        startSeconds, endSeconds, rate, webcamSize, replayLive, recording, mask, other);
  }

  /** The same frames, for a look ahead of the run: not paced, and not recorded. */
  public SourceOptions forPreview() {
    return new SourceOptions(
        startSeconds, endSeconds, rate, webcamSize, false, Optional.empty(), mask, choice);
  }

  /** The fault to throw when the range holds none of an input's frames. */
  public BadInputException noFramesIn(String input) {
    String range = input + " has no frames from " + startSeconds + " s ";
    return new BadInputException(
        Double.isFinite(endSeconds)
            ? range + "to " + endSeconds + " s. Give an earlier --start, or a later --end."
            : range + "on. Give an earlier --start.");
  }

  static void noteUnusedRate(OptionalDouble rate, String input, Consumer<String> notes) {
    if (rate.isPresent()) {
      notes.accept("--rate is not used, as " + input + " has stamps of its own.");
    }
  }

  /** Stamps are rounded, so one within a microsecond of a bound counts as on it. */
  boolean isBeforeStart(double seconds) {
    return seconds < startSeconds - 1e-6;
  }

  boolean isPastEnd(double seconds) {
    return seconds >= endSeconds - 1e-6;
  }
}
