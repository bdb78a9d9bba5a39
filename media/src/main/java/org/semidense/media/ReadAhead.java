package org.semidense.media;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.formats.Futures;

/** A file whose first frames can be looked at before they are read, and are decoded only once. */
public final class ReadAhead extends ForwardingSource {
  /** With their colour, about 700 MB on disk. */
  private static final long MOST_HELD_PIXELS = 480_000_000;

  /** A pixel that has to stay in the heap counts as so many. */
  private static final int HEAP_WEIGHT = 12;

  /** So many frames are decoded before they are looked at, since a look may stop to think. */
  private static final int LEAD = 100;

  private final Queue<Supplier<InputFrame>> held = new ConcurrentLinkedQueue<>();
  private final long mostPixels;
  private final AtomicLong heldPixels = new AtomicLong();
  private volatile boolean stopped;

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
    double first = Double.NaN;
    double stamp = 0;
    ExecutorService reader = Executors.newSingleThreadExecutor(job -> new Thread(job, "decoding"));
    Queue<CompletableFuture<Optional<Supplier<InputFrame>>>> coming = new ArrayDeque<>();
    try {
      while (true) {
        while (coming.size() < LEAD) {
          coming.add(CompletableFuture.supplyAsync(this::holdNext, reader));
        }
        InputFrame frame = Futures.await(coming.remove()).map(Supplier::get).orElse(null);
        if (frame == null) {
          break;
        } else if (enough.test(frame)) {
          return;
        }
        stamp = frame.timestamp();
        first = Double.isNaN(first) ? stamp : first;
      }
    } finally {
      stopped = true;
      reader.shutdown();
      coming.forEach(Futures::await);
    }
    if (heldPixels.get() >= mostPixels) {
      lookOn(from.apply(stamp - first), stamp, enough);
    }
  }

  /** Shows the frames after {@code stamp}, and closes their source. */
  private void lookOn(FrameSource rest, double stamp, Predicate<InputFrame> enough) {
    try (rest) {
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

  /** Empty if there is no frame or no room. A fault is held too, and thrown in its turn. */
  private Optional<Supplier<InputFrame>> holdNext() {
    if (stopped || heldPixels.get() >= mostPixels) {
      return Optional.empty();
    }
    Optional<Supplier<InputFrame>> next;
    try {
      next = Optional.ofNullable(inner.next()).map(this::kept);
    } catch (RuntimeException fault) {
      stopped = true;
      next =
          Optional.of(
              () -> {
                throw fault;
              });
    }
    next.ifPresentOrElse(held::add, () -> stopped = true);
    return next;
  }

  private Supplier<InputFrame> kept(InputFrame frame) {
    double stamp = frame.timestamp();
    Picture picture = frame.picture();
    Optional<Supplier<Picture>> shelved = picture.shelved();
    Supplier<Picture> kept = shelved.orElse(() -> picture);
    heldPixels.addAndGet(
        (long) picture.width() * picture.height() * (shelved.isPresent() ? 1 : HEAP_WEIGHT));
    return () -> new InputFrame(stamp, kept.get());
  }
}
