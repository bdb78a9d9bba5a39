package org.semidense.media;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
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
  private static final int LEAD = 32;

  /**
   * While the held frames are read, one more is decoded for so many. Mapping alone would leave a
   * core partly idle.
   */
  private static final int READ_PER_DECODED = 2;

  /** One thread, which ends when it has nothing to do. */
  private final Executor reader =
      new ThreadPoolExecutor(
          0,
          1,
          100,
          TimeUnit.MILLISECONDS,
          new LinkedBlockingQueue<>(),
          job -> new Thread(job, "decoding"));

  /** What the reader has been asked for, in order. Empty where it had no frame or no room. */
  private final Queue<CompletableFuture<Optional<Supplier<InputFrame>>>> held =
      new ConcurrentLinkedQueue<>();

  private final long mostPixels;
  private final AtomicLong heldPixels = new AtomicLong();
  private volatile boolean stopped;
  private int read;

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
    Queue<CompletableFuture<Optional<Supplier<InputFrame>>>> coming = new ArrayDeque<>();
    while (true) {
      while (coming.size() < LEAD) {
        coming.add(askForNext());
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
  @SuppressWarnings("FutureReturnValueIgnored") // It is held, and awaited in its turn.
  public @Nullable InputFrame next() {
    for (var next = held.poll(); next != null; next = held.poll()) {
      Optional<Supplier<InputFrame>> frame = Futures.await(next);
      if (frame.isPresent()) {
        if (++read % READ_PER_DECODED == 0) {
          askForNext();
        }
        return frame.get().get();
      }
    }
    return inner.next();
  }

  @Override
  public void close() {
    stopped = true;
    held.clear();
    // The reader may still be inside the decoder, whose memory this frees.
    synchronized (this) {
      inner.close();
    }
  }

  private CompletableFuture<Optional<Supplier<InputFrame>>> askForNext() {
    var next = CompletableFuture.supplyAsync(this::holdNext, reader);
    held.add(next);
    return next;
  }

  /** Empty if there is no frame or no room. A fault is held too, and thrown in its turn. */
  private synchronized Optional<Supplier<InputFrame>> holdNext() {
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
    if (next.isEmpty()) {
      stopped = true;
    }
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
