package org.semidense.media;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;

/** A file whose first frames can be looked at before they are read, and are decoded only once. */
public final class ReadAhead extends ForwardingSource {
  /** With their colour, about 100 MB. */
  private static final long MOST_HELD_PIXELS = 64_000_000;

  private final Queue<InputFrame> held = new ConcurrentLinkedQueue<>();
  private final long mostPixels;

  public ReadAhead(FrameSource inner) {
    this(inner, MOST_HELD_PIXELS);
  }

  ReadAhead(FrameSource inner, long mostPixels) {
    super(inner);
    this.mostPixels = mostPixels;
  }

  /**
   * Shows frames until they are {@code enough}, or end. Call it once, before {@link #next}.
   *
   * @param from opens the file anew so many seconds further on, for the frames that there is no
   *     room to hold
   */
  public void look(Predicate<InputFrame> enough, DoubleFunction<FrameSource> from) {
    double first = 0;
    double stamp = 0;
    for (long pixels = 0; pixels < mostPixels; ) {
      InputFrame frame = inner.next();
      if (frame == null) {
        return;
      }
      held.add(frame);
      if (enough.test(frame)) {
        return;
      }
      first = pixels == 0 ? frame.timestamp() : first;
      pixels += (long) frame.picture().width() * frame.picture().height();
      stamp = frame.timestamp();
    }
    try (FrameSource rest = from.apply(stamp - first)) {
      // From there on, a file may look like a stereo pair when its start did not.
      boolean alike = rest.width() == width() && rest.height() == height();
      InputFrame frame = alike ? rest.next() : null;
      while (frame != null && (frame.timestamp() <= stamp || !enough.test(frame))) {
        frame = rest.next();
      }
    }
  }

  @Override
  public @Nullable InputFrame next() {
    InputFrame frame = held.poll();
    return frame == null ? inner.next() : frame;
  }

  @Override
  public void close() {
    held.clear();
    inner.close();
  }
}
