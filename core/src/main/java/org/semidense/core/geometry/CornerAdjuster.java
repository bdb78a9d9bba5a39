package org.semidense.core.geometry;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Trial;

/**
 * Levenberg-Marquardt on the reprojection errors of a bundle whose first view is at the origin. The
 * robust loss judges whole points, since a corner that slides or moves is wrong in every view.
 *
 * @param tolerance the RMS error in pixels beyond which a point counts less and less
 */
public record CornerAdjuster(OpticsPrior prior, double tolerance) {
  /** A step that gains less than this share of the cost is the last. */
  static final double CONVERGED = 0.002;

  /** The optics and a short baseline have long flat valleys, which any real damping would block. */
  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(1e-8, 1e-6, 30, 10);

  private record Costed(Bundle bundle, double cost) {}

  /** Adjusts from a rough start, where even good points may lie beyond the tolerance. */
  public Bundle settle(Bundle start) {
    double wide = 3 * start.medianError();
    return adjust(wide > tolerance ? new CornerAdjuster(prior, wide).adjust(start, 6) : start, 12);
  }

  public Bundle adjust(Bundle start, int iterations) {
    return SOLVER
        .minimise(
            new Costed(start, cost(start)), iterations, from -> damping -> trial(from, damping))
        .bundle();
  }

  /** The points are damped before they are eliminated, so each trial has equations of its own. */
  private Optional<Trial<Costed>> trial(Costed from, double damping) {
    return new ReducedSystem(from.bundle(), prior, tolerance, damping)
        .step()
        .map(next -> new Costed(next, cost(next)))
        .map(next -> Trial.of(next, from.cost(), next.cost(), CONVERGED));
  }

  /** The robust sum of squared errors in pixels^2, with the prior's. */
  public double cost(Bundle bundle) {
    double cost = 0;
    for (ScenePoint point : bundle.points()) {
      cost += point.spots().size() * Robust.loss(bundle.squaredError(point), tolerance);
    }
    double[] offMean = bundle.optics().minus(prior.mean());
    double[] sigmas = prior.sigmas();
    for (int i = 0; i < offMean.length; i++) {
      cost += Math.pow(offMean[i] / sigmas[i], 2);
    }
    return cost;
  }

  /**
   * By how many standard errors one answer fits the same points better than another. Pairing the
   * points cancels the outliers and the noise that both answers share.
   */
  public double lead(Bundle better, Bundle worse) {
    int count = better.points().size();
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double gain =
          Robust.loss(worse.squaredError(worse.points().get(i)), tolerance)
              - Robust.loss(better.squaredError(better.points().get(i)), tolerance);
      sum += gain;
      squares += gain * gain;
    }
    return sum / Math.sqrt(squares - sum * sum / count + 1e-12);
  }

  /** The standard deviation of the last view's direction in radians, for errors of one pixel. */
  public double directionSigma(Bundle bundle) {
    DMatrixRMaj covariance = new ReducedSystem(bundle, prior, tolerance, 0).covariance();
    int at = ReducedSystem.offset(bundle.viewsFromWorld().size() - 1);
    double variance = IntStream.range(at, at + 3).mapToDouble(i -> covariance.get(i, i)).sum();
    return Math.sqrt(variance) / bundle.lastView().translation().norm();
  }
}
