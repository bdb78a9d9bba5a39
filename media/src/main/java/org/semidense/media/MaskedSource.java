package org.semidense.media;

import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;

/** A source with its mask. It holds the first frame, which was read to look for black bars. */
final class MaskedSource extends ForwardingSource {
  private final byte @Nullable [] mask;
  private @Nullable InputFrame first;
  private boolean closed;

  MaskedSource(FrameSource inner, InputFrame first, byte @Nullable [] mask) {
    super(inner);
    this.first = first;
    this.mask = mask;
  }

  @Override
  public synchronized @Nullable InputFrame next() {
    if (closed) {
      return null;
    }
    InputFrame frame = first == null ? inner.next() : first;
    first = null;
    return frame;
  }

  @Override
  public synchronized void allowShrinking(int block) {
    inner.allowShrinking(block);
  }

  @Override
  public byte @Nullable [] mask() {
    return mask;
  }

  /** Safe twice and from any thread, where a decoder freed in use would crash the process. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      inner.close();
    }
  }
}
