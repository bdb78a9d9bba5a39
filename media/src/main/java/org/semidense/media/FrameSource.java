package org.semidense.media;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.imu.SourceImu;

/** A stream of upright frames of one size, with square pixels. Read by one thread at a time. */
public interface FrameSource extends AutoCloseable {
  /** What to call it in messages. */
  String name();

  int width();

  int height();

  /** The next frame, or null at the end. */
  @Nullable InputFrame next();

  /**
   * Allows later pictures to be the means of square blocks of this size, with partial ones left
   * out. A source takes it up where that saves work. Its own size stays as it is.
   */
  default void allowShrinking(int block) {}

  /** About how many frames there are, if that is known. */
  OptionalInt expectedFrames();

  /** Whether frames arrive at their own pace, and cannot be read twice. */
  default boolean isLive() {
    return false;
  }

  /** The IMU that came with the frames. It is read when asked for, and may then be refused. */
  default Optional<SourceImu> imu() {
    return Optional.empty();
  }

  /** The calibration that came with the frames. It too is read when asked for. */
  default Optional<Camera> camera() {
    return Optional.empty();
  }

  /** A rough focal length from the metadata, in pixels of these frames. */
  default OptionalDouble focalHint() {
    return OptionalDouble.empty();
  }

  /** A byte for each pixel, 0 where it is to be ignored. Null if none is. */
  default byte @Nullable [] mask() {
    return null;
  }

  /** The frames of a live source that were never handed out, as nobody asked in time. */
  default int droppedFrames() {
    return 0;
  }

  /** The stamps of those that were dropped since the last call. */
  default List<Double> takeDroppedStamps() {
    return List.of();
  }

  default RowDirection rowDirection() {
    return RowDirection.DOWN;
  }

  @Override
  void close();
}
