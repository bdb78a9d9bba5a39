package org.semidense.app.lens;

import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.Span;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.BundleAdjuster;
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

  private final LensSearch search;
  private final BundleAdjuster adjuster;
  private final OpticsPool pool;

  /** Falls back on the {@code usual} camera where the video tells nothing. */
  LensFit(Pinhole usual) {
    search = new LensSearch(usual);
    adjuster = new BundleAdjuster(OpticsPrior.unknown(usual), TOLERANCE);
    pool = new OpticsPool(adjuster);
  }

  /** Adds a stretch whose first and last frames share some dozens of corners. */
  void add(TrackHistory history) {
    List<Match> matches = history.matches(0, history.size() - 1);
    Optics start = firstGuess(matches);
    Span span = new Span(history, VIEWS);
    List<Bundle> answers = span.answers(adjuster, start, turn(matches, start));
    if (answers.isEmpty()) {
      return;
    }
    Bundle bundle = adjuster.adjust(adjuster.settle(span.withShortTracks(answers.get(0))), 15);
    if (bundle.medianError() < 2 * TOLERANCE) {
      pool.add(bundle);
    }
  }

  OpticsPool pool() {
    return pool;
  }

  private Optics firstGuess(List<Match> matches) {
    if (pool.focalSigma() < TRUSTED) {
      return pool.optics();
    }
    // A turn meets the epipolar constraint under any lens, but is a rotation only under the true
    // one.
    PureRotation spin = PureRotation.fit(matches, adjuster.prior());
    double swept = spin.secondFromFirst().angle() * spin.optics().focal();
    return spin.parallax() < TURN_PARALLAX * swept
        ? spin.optics()
        : search.add(matches, turn(matches, pool.optics()));
  }

  private static SO3 turn(List<Match> matches, Optics optics) {
    return PureRotation.fit(matches, OpticsPrior.exactly(optics)).secondFromFirst();
  }
}
