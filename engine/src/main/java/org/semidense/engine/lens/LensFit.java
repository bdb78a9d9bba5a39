package org.semidense.engine.lens;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.Span;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.CornerAdjuster;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.OpticsPool;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.lie.SO3;

/** Adjusts each stretch of a video with the lens as an unknown, and pools what they say. */
final class LensFit {
  private static final int VIEWS = 10;

  /** In pixels. */
  private static final double TOLERANCE = 1;

  /**
   * The relative standard deviation below which the pooled lens is a better start than the grid.
   */
  private static final double TRUSTED = 0.04;

  /** With less parallax than this share of the motion, a stretch is mostly a turn. */
  private static final double TURN_PARALLAX = 0.03;

  private static final double LONGER = 1.6;

  /** Real pixels are square to a percent. A picture counts as stretched only well beyond that. */
  private static final double LEAST_STRETCH = 0.08;

  /**
   * In standard deviations. A camera that only turns about one axis tells nothing of the aspect.
   */
  private static final double STRETCH_SIGNIFICANCE = 4;

  /**
   * A passer-by's corners outlast those of the scene, which it hides, and fit a motion of their
   * own. All corners together then fit this many times worse than the lasting ones, and than the
   * finest error that is to be expected, in pixels.
   */
  private static final double DISSENT = 4;

  private static final double FINEST_ERROR = 0.15;

  /** Up to this share of the stretches may each have a false minimum of its own. */
  private static final double FALSE_MINIMA_SHARE = 0.15;

  private boolean hasZoomed;
  private boolean hasSeenMovers;
  private final LensSearch search;
  private final CornerAdjuster adjuster;
  private final OpticsPool pool;

  /** The same with fy apart from fx, which is believed only when the images ask for it. */
  private final CornerAdjuster stretchable;

  private final OpticsPool stretchedPool;

  /** Falls back on the {@code usual} camera where the video tells nothing. */
  LensFit(Pinhole usual) {
    search = new LensSearch(usual);
    adjuster = new CornerAdjuster(OpticsPrior.unknown(usual), TOLERANCE);
    pool = new OpticsPool(adjuster);
    stretchable = new CornerAdjuster(adjuster.prior().stretchable(), TOLERANCE);
    stretchedPool = new OpticsPool(stretchable);
  }

  /**
   * Adds a stretch whose first and last frames share some dozens of corners.
   *
   * @return false if the lens may have zoomed during it, so that it was left out
   */
  boolean add(TrackHistory history) {
    List<Match> matches = history.matches(0, history.size() - 1);
    PureRotation spin = PureRotation.fit(matches, adjuster.prior());
    if (spin.leavesMostlyZoom(matches, adjuster.prior())) {
      return false;
    }
    Span span = new Span(history, VIEWS);
    Optional<Bundle> best =
        starts(matches, spin).parallelStream()
            .flatMap(optics -> span.answers(adjuster, optics, turn(matches, optics)).stream())
            .min(Comparator.comparingDouble(adjuster::cost));
    if (best.isEmpty()) {
      return true;
    }
    Bundle bundle = adjuster.adjust(adjuster.settle(span.withShortTracks(best.get())), 15);
    if (bundle.medianError() > DISSENT * Math.max(FINEST_ERROR, best.get().medianError())) {
      hasSeenMovers = true;
      return true;
    }
    ForkJoinTask<Bundle> stretching =
        ForkJoinTask.adapt(() -> stretchable.adjust(stretchable.settle(bundle), 15)).fork();
    boolean zooms = ZoomProbe.finds(bundle, adjuster);
    Bundle stretched = stretching.join();
    if (zooms) {
      hasZoomed = true;
      return false;
    }
    if (bundle.medianError() < 2 * TOLERANCE) {
      pool.add(bundle);
    }
    if (stretched.medianError() < 2 * TOLERANCE) {
      stretchedPool.add(stretched);
    }
    return true;
  }

  /** What the video has said so far: with square pixels, unless it clearly has none. */
  OpticsPool pool() {
    return isStretched() ? stretchedPool : pool;
  }

  /** Whether a zoom is certain. One that explains a whole stretch may be a walk towards a wall. */
  boolean hasZoomed() {
    return hasZoomed;
  }

  /** Whether a stretch was left out because something moved through it. */
  boolean hasSeenMovers() {
    return hasSeenMovers;
  }

  /** Whether the stretches contradict each other, as they do behind passers-by. */
  boolean isDisputed() {
    return pool().contradictions() > FALSE_MINIMA_SHARE * pool().size();
  }

  boolean isStretched() {
    double stretch = Math.abs(Math.log(stretchedPool.optics().aspect()));
    return stretch > Math.max(LEAST_STRETCH, STRETCH_SIGNIFICANCE * stretchedPool.aspectSigma());
  }

  private List<Optics> starts(List<Match> matches, PureRotation spin) {
    if (pool.size() > 1 && pool.focalSigma() < TRUSTED) {
      return List.of(pool.optics());
    }
    // Too wide a lens is a common false minimum, so a longer one is tried as well.
    Optics guess = firstGuess(matches, spin);
    return List.of(guess, Optics.radial(LONGER * guess.focal(), 0));
  }

  private Optics firstGuess(List<Match> matches, PureRotation spin) {
    // A turn meets the epipolar constraint under any lens, but is a rotation only under the true
    // one.
    double swept = spin.secondFromFirst().angle() * spin.optics().focal();
    return spin.parallax() < TURN_PARALLAX * swept
        ? spin.optics()
        : search.add(matches, turn(matches, pool.optics()));
  }

  private static SO3 turn(List<Match> matches, Optics optics) {
    return PureRotation.fit(matches, OpticsPrior.exactly(optics)).secondFromFirst();
  }
}
