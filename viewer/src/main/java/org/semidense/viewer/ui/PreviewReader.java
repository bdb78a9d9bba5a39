package org.semidense.viewer.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.viewer.backend.SeekableInput;
import org.semidense.viewer.scene.Painting;

/** Reads the frame that is wanted on another thread. Wishes that come meanwhile are skipped. */
final class PreviewReader {
  /** A panel is seldom wider, and a mask needs no more. */
  private static final int LONGEST_SIDE = 960;

  /** A frame's stamp, and its picture. */
  record Read(double timestamp, Painting painting) {}

  private final SeekableInput footage;
  private @Nullable CompletableFuture<Read> reading;
  private @Nullable Read latest;
  private double asked = Double.NaN;
  private String problem = "";

  PreviewReader(SeekableInput footage) {
    this.footage = footage;
  }

  /** Asks for a frame, and gives the last one that was read; none if that failed. */
  Optional<Read> nearly(double timestamp) {
    if (reading != null && reading.isDone()) {
      try {
        latest = reading.join();
        problem = "";
      } catch (CompletionException e) {
        latest = null;
        problem = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      }
      reading = null;
    }
    if (reading == null && timestamp != asked) {
      asked = timestamp;
      reading = Dialog.inBackground(() -> read(timestamp));
    }
    return Optional.ofNullable(latest);
  }

  private Read read(double timestamp) {
    InputFrame frame = footage.at(timestamp);
    return new Read(frame.timestamp(), Painting.imageOf(frame.picture(), LONGEST_SIDE));
  }

  /** Whether a frame has come that {@link #nearly} has not given yet. */
  boolean hasNews() {
    return reading != null && reading.isDone();
  }

  /** Why the last frame could not be read; empty if it could. */
  String problem() {
    return problem;
  }
}
