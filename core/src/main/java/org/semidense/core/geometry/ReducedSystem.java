package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.solve.NormalEquations;

/**
 * A bundle's normal equations with the points eliminated. The unknowns are the views after the
 * first, and then the optics that the prior leaves free.
 */
final class ReducedSystem {
  /** The information that holds the scale. */
  private static final double HELD = 1e10;

  private final Bundle bundle;
  private final OpticsPrior prior;
  private final int[] free;
  private final int firstOptics;
  private final int size;
  private final NormalEquations equations;
  private final EliminatedPoints points;

  /** Undamped. */
  ReducedSystem(Bundle bundle, OpticsPrior prior, double tolerance) {
    this(bundle, prior, weights(bundle.squaredErrors(), tolerance), 0, workspace(bundle, prior));
  }

  /** {@code weights} are the points'. The workspace is in use for as long as this is. */
  ReducedSystem(
      Bundle bundle,
      OpticsPrior prior,
      double[] weights,
      double damping,
      EliminatedPoints workspace) {
    this.bundle = bundle;
    this.prior = prior;
    points = workspace;
    free = prior.free();
    firstOptics = offset(bundle.viewsFromWorld().size());
    size = firstOptics + free.length;
    equations = new NormalEquations(size);
    addErrors(weights, damping);
    double[] offMean = bundle.optics().minus(prior.mean());
    double[] sigmas = prior.sigmas();
    for (int k = 0; k < free.length; k++) {
      equations.addPrior(firstOptics + k, offMean[free[k]], Math.pow(sigmas[free[k]], -2));
    }
    for (int i = 0; i < size; i++) {
      equations.addPrior(i, 0, damping * equations.hessian(i, i) + 1e-6);
    }
    holdScale();
  }

  static EliminatedPoints workspace(Bundle bundle, OpticsPrior prior) {
    return new EliminatedPoints(bundle.points(), prior.free().length);
  }

  static double[] weights(double[] squaredErrors, double tolerance) {
    double[] weights = new double[squaredErrors.length];
    for (int p = 0; p < weights.length; p++) {
      weights[p] = Robust.weight(squaredErrors[p], tolerance);
    }
    return weights;
  }

  /** Where a view's six unknowns begin. */
  static int offset(int view) {
    return 6 * (view - 1);
  }

  /** The bundle after the Gauss-Newton step, unless the system is singular. */
  Optional<Bundle> step() {
    return equations.step(0).map(this::advance);
  }

  /** For errors of one pixel. All NaN if the system is singular. */
  DMatrixRMaj covariance() {
    DMatrixRMaj covariance = equations.covariance();
    if (equations.step(0).isEmpty()) {
      covariance.fill(Double.NaN);
    }
    return covariance;
  }

  /** The same for all the optics, in the prior's standard deviations. */
  DMatrixRMaj opticsSpread() {
    DMatrixRMaj all = covariance();
    DMatrixRMaj spread = CommonOps_DDRM.identity(Optics.SIZE);
    double[] sigmas = prior.sigmas();
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        double unit = sigmas[free[i]] * sigmas[free[j]];
        spread.set(free[i], free[j], all.get(firstOptics + i, firstOptics + j) / unit);
      }
    }
    return spread;
  }

  private void addErrors(double[] weights, double damping) {
    Reprojection error = new Reprojection(bundle.viewsFromWorld(), bundle.optics(), free);
    NormalEquations[] views = new NormalEquations[bundle.viewsFromWorld().size()];
    Arrays.setAll(views, view -> new NormalEquations(6 + free.length));
    points.clear();
    for (int p = 0; p < weights.length; p++) {
      error.uu = weights[p];
      error.vv = weights[p];
      addPoint(p, error, views, damping);
    }
    for (int view = 0; view < views.length; view++) {
      int[] columns = new int[6 + free.length];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = k < 6 ? offset(view) + k : firstOptics + k - 6;
      }
      equations.add(views[view], columns);
    }
  }

  private void addPoint(int p, Reprojection error, NormalEquations[] views, double damping) {
    ScenePoint point = bundle.points().get(p);
    error.aim(point);
    for (int i = 0; i < point.spots().size(); i++) {
      int view = point.firstView() + i;
      error.differentiate(view, point.spots().get(i));
      views[view].add(error);
      points.add(p, view, error);
    }
    points.eliminate(p, point.inverseDepth() <= 0, damping, equations.sums(), size + 1);
  }

  /** The view farthest from the origin keeps its distance. */
  private void holdScale() {
    List<SE3> views = bundle.viewsFromWorld();
    int farthest = views.size() - 1;
    for (int view = 1; view < views.size(); view++) {
      if (views.get(view).translation().norm() > views.get(farthest).translation().norm()) {
        farthest = view;
      }
    }
    double[] along = new double[size];
    double[] direction = views.get(farthest).translation().normalized().toArray();
    System.arraycopy(direction, 0, along, offset(farthest), 3);
    equations.add(along, 0, HELD);
  }

  private Bundle advance(double[] step) {
    List<SE3> views = new ArrayList<>(bundle.viewsFromWorld());
    for (int view = 1; view < views.size(); view++) {
      SE3 change = SE3.exp(Arrays.copyOfRange(step, offset(view), offset(view + 1)));
      views.set(view, change.times(views.get(view)));
    }
    List<ScenePoint> moved = new ArrayList<>(bundle.points());
    for (int p = 0; p < moved.size(); p++) {
      moved.set(p, moved.get(p).plus(points.step(p, step)));
    }
    // What the prior fixes goes to its mean.
    double[] change = prior.mean().minus(bundle.optics());
    for (int k = 0; k < free.length; k++) {
      change[free[k]] = step[firstOptics + k];
    }
    return new Bundle(views, moved, bundle.optics().plus(change));
  }
}
