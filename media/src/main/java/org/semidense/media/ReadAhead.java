package org.semidense.media;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;

/** A file whose first frames can be looked at before they are read, and are decoded only once. */
public final class ReadAhead extends ForwardingSource {
  /** With their colour, about 700 MB on disk. */
  private static final long MOST_HELD_PIXELS = 480_000_000;

  /** A pixel that has to stay in the heap counts as so many. */
  private static final int HEAP_WEIGHT = 12;

  private final Queue<Supplier<InputFrame>> held = new ConcurrentLinkedQueue<>();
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
      long cost = hold(frame);
      if (enough.test(frame)) {
        return;
      }
      first = pixels == 0 ? frame.timestamp() : first;
      pixels += cost;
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
    Supplier<InputFrame> frame = held.poll();
    return frame == null ? inner.next() : frame.get();
  }

  @Override
  public void close() {
    held.clear();
    inner.close();
  }

  /** Returns the pixels that the frame counts as. */
  private long hold(InputFrame frame) {
    double stamp = frame.timestamp();
    Picture picture = frame.picture();
    Optional<Supplier<Picture>> shelved = picture.shelved();
    Supplier<Picture> kept = shelved.orElse(() -> picture);
    held.add(() -> new InputFrame(stamp, kept.get()));
    return (long) picture.width() * picture.height() * (shelved.isPresent() ? 1 : HEAP_WEIGHT);
  }
}
