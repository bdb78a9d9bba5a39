package org.semidense.engine.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.store.DepthJob;

/**
 * Reuses frames' pyramids, which are most of what a run would allocate. A pyramid is known by its
 * first level. It comes back once all who hold it have let go, unless someone keeps it for good.
 */
final class PyramidPool {
  private static final class Loan {
    final Pyramid pyramid;
    int holders = 1;

    Loan(Pyramid pyramid) {
      this.pyramid = pyramid;
    }
  }

  private final IdentityHashMap<Image, Loan> loans = new IdentityHashMap<>();
  private final Deque<Pyramid> free = new ArrayDeque<>();
  private final Pinhole camera;

  PyramidPool(Pinhole camera) {
    this.camera = camera;
  }

  /** A pyramid to overwrite, which the caller holds. */
  Pyramid take() {
    Pyramid pyramid = spareOrNew();
    synchronized (this) {
      loans.put(pyramid.level(0), new Loan(pyramid));
    }
    return pyramid;
  }

  /** Allocating may start a garbage collection, which is better done between frames. */
  void keepOneSpare() {
    Pyramid pyramid = spareOrNew();
    synchronized (this) {
      free.push(pyramid);
    }
  }

  /** The depth thread holds an observed frame for a while, and a keyframe for good. */
  void handOver(DepthJob job) {
    if (job instanceof DepthJob.Observe observe) {
      hold(observe.view().levels().get(0));
    } else if (job instanceof DepthJob.Advance advance) {
      keep(advance.frame().pyramid().level(0));
    } else if (job instanceof DepthJob.Begin begin) {
      keep(begin.frame().pyramid().level(0));
      keep(begin.partner().levels().get(0));
    }
  }

  synchronized void hold(Image image) {
    Loan loan = loans.get(image);
    if (loan != null) {
      loan.holders++;
    }
  }

  synchronized void letGo(Image image) {
    Loan loan = loans.get(image);
    if (loan != null && --loan.holders == 0) {
      loans.remove(image);
      free.push(loan.pyramid);
    }
  }

  /** Leaves a pyramid to the garbage collector, so that it never changes again. */
  synchronized void keep(Image image) {
    loans.remove(image);
  }

  private Pyramid spareOrNew() {
    return spare().orElseGet(() -> Pyramid.blank(camera.width(), camera.height()));
  }

  /** The last one in, which is the likeliest to be in a cache still. */
  private synchronized Optional<Pyramid> spare() {
    return Optional.ofNullable(free.poll());
  }
}
