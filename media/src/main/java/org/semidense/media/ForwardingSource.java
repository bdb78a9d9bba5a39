package org.semidense.media;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.RowDirection;
import org.semidense.formats.imu.SourceImu;

/** A source that changes some things about another, and passes on the rest. */
abstract class ForwardingSource implements FrameSource {
  final FrameSource inner;

  ForwardingSource(FrameSource inner) {
    this.inner = inner;
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public int width() {
    return inner.width();
  }

  @Override
  public int height() {
    return inner.height();
  }

  @Override
  public OptionalInt expectedFrames() {
    return inner.expectedFrames();
  }

  @Override
  public boolean isLive() {
    return inner.isLive();
  }

  @Override
  public Optional<SourceImu> imu() {
    return inner.imu();
  }

  @Override
  public Optional<Camera> camera() {
    return inner.camera();
  }

  @Override
  public OptionalDouble focalHint() {
    return inner.focalHint();
  }

  @Override
  public RowDirection rowDirection() {
    return inner.rowDirection();
  }

  @Override
  public byte @Nullable [] mask() {
    return inner.mask();
  }
}
