package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/**
 * A bundle's normal equations over the optics and the views, in that order, with the points
 * eliminated by the Schur complement (Triggs et al. 2000, 6.1).
 */
final class ReducedSystem {
  private static final int OPTICS = Optics.SIZE;

  /** The information that holds an unknown in place. */
  private static final double HELD = 1e14;

  /** A point's inverse Hessian, its gradient, and its three rows against the other unknowns. */
  private record Eliminated(Matrix3 inverse, Vec3 gradient, double[][] coupling) {}

  private final Bundle bundle;
  private final int size;
  private final NormalEquations equations;

  /** The equations' sums, with the gradient in column {@code size}. */
  private final DMatrixRMaj sums;

  private final List<Eliminated> eliminated = new ArrayList<>();
  private final Reprojection error = new Reprojection();

  ReducedSystem(Bundle bundle, OpticsPrior prior, double tolerance, double damping) {
    this.bundle = bundle;
    size = offset(bundle.viewsFromWorld().size());
    equations = new NormalEquations(size);
    sums = DMatrixRMaj.wrap(size + 1, size + 1, equations.sums());
    for (ScenePoint point : bundle.points()) {
      eliminated.add(add(point, Robust.weight(bundle.squaredError(point), tolerance), damping));
    }
    double[] offMean = bundle.optics().minus(prior.mean());
    double[] sigmas = prior.sigmas();
    for (int i = 0; i < OPTICS; i++) {
      equations.addPrior(i, offMean[i], 1 / (sigmas[i] * sigmas[i]));
    }
    for (int i = 0; i < size; i++) {
      equations.addPrior(i, 0, damping * equations.hessian(i, i) + 1e-6);
    }
    holdGauge();
  }

  /** Where a view's six unknowns begin. */
  static int offset(int view) {
    return OPTICS + 6 * view;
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

  /** The first view stays, and so does the distance of the view farthest from the origin. */
  private void holdGauge() {
    equations.stiffen(offset(0), offset(1), HELD);
    List<SE3> views = bundle.viewsFromWorld();
    int farthest = views.size() - 1;
    for (int view = 1; view < views.size(); view++) {
      if (views.get(view).translation().norm() > views.get(farthest).translation().norm()) {
        farthest = view;
      }
    }
    double[] along = views.get(farthest).translation().normalized().toArray();
    int at = offset(farthest);
    for (int row = 0; row < 3; row++) {
      for (int column = row; column < 3; column++) {
        sums.add(at + row, at + column, 1e-4 * HELD * along[row] * along[column]);
      }
    }
  }

  private Eliminated add(ScenePoint point, double weight, double damping) {
    int length = offset(point.spots().size());
    double[][] coupling = new double[3][length];
    DMatrixRMaj own = new DMatrixRMaj(3, 3);
    double[] slope = new double[3];
    for (int i = 0; i < point.spots().size(); i++) {
      int view = point.firstView() + i;
      error.evaluate(
          bundle.viewsFromWorld().get(view), point, bundle.optics(), point.spots().get(i));
      for (int row = 0; row < 2; row++) {
        addCameraTerms(row, offset(view), weight);
        for (int k = 0; k < 3; k++) {
          double factor = weight * error.byPoint[3 * row + k];
          slope[k] += factor * error.residual[row];
          addScaled(factor, error.byPoint, 3 * row, 3, own.data, 3 * k);
          addScaled(factor, error.byOptics, OPTICS * row, OPTICS, coupling[k], 0);
          addScaled(factor, error.byView, 6 * row, 6, coupling[k], offset(i));
        }
      }
    }
    for (int k = 0; k < 3; k++) {
      own.add(k, k, damping * own.get(k, k) + 1e-6);
    }
    if (point.inverseDepth() <= 0 && slope[2] > 0) {
      // The point is at infinity, and may not pass to behind the camera.
      own.add(2, 2, HELD);
    }
    Eliminated result = new Eliminated(Matrix3.of(own.data).inverse(), Vec3.of(slope, 0), coupling);
    subtract(result, 6 * point.firstView());
    return result;
  }

  private void addCameraTerms(int row, int at, double weight) {
    double[] data = sums.data;
    int stride = size + 1;
    for (int k = 0; k < OPTICS; k++) {
      double factor = weight * error.byOptics[OPTICS * row + k];
      if (factor != 0) {
        data[k * stride + size] += factor * error.residual[row];
        addScaled(factor, error.byOptics, OPTICS * row, OPTICS, data, k * stride);
        addScaled(factor, error.byView, 6 * row, 6, data, k * stride + at);
      }
    }
    for (int k = 0; k < 6; k++) {
      double factor = weight * error.byView[6 * row + k];
      int first = k < 3 ? 0 : 3; // Nothing reads what lies below the diagonal.
      int start = (at + k) * stride;
      data[start + size] += factor * error.residual[row];
      addScaled(factor, error.byView, 6 * row + first, 6 - first, data, start + at + first);
    }
  }

  private void subtract(Eliminated point, int skipped) {
    for (int i = 0; i < point.coupling()[0].length; i++) {
      subtractRow(point, i, skipped);
    }
  }

  private void subtractRow(Eliminated point, int i, int skipped) {
    double[] x = point.coupling()[0];
    double[] y = point.coupling()[1];
    double[] z = point.coupling()[2];
    Vec3 factor = point.inverse().times(new Vec3(x[i], y[i], z[i]));
    double perX = factor.x();
    double perY = factor.y();
    double perZ = factor.z();
    double[] data = sums.data;
    int at = (i < OPTICS ? i : i + skipped) * (size + 1);
    data[at + size] -= factor.dot(point.gradient());
    for (int j = i; j < OPTICS; j++) {
      data[at + j] -= perX * x[j] + perY * y[j] + perZ * z[j];
    }
    for (int j = Math.max(i, OPTICS); j < x.length; j++) {
      data[at + skipped + j] -= perX * x[j] + perY * y[j] + perZ * z[j];
    }
  }

  private Bundle advance(double[] step) {
    List<SE3> views = new ArrayList<>(bundle.viewsFromWorld());
    for (int view = 1; view < views.size(); view++) {
      SE3 change = SE3.exp(Arrays.copyOfRange(step, offset(view), offset(view + 1)));
      views.set(view, change.times(views.get(view)));
    }
    List<ScenePoint> points = new ArrayList<>();
    for (int p = 0; p < eliminated.size(); p++) {
      ScenePoint point = bundle.points().get(p);
      double[][] coupling = eliminated.get(p).coupling();
      double[] slope = eliminated.get(p).gradient().toArray();
      for (int k = 0; k < 3; k++) {
        for (int i = 0; i < coupling[k].length; i++) {
          slope[k] += coupling[k][i] * step[i < OPTICS ? i : i + 6 * point.firstView()];
        }
      }
      points.add(point.plus(eliminated.get(p).inverse().times(Vec3.of(slope, 0)).times(-1)));
    }
    return new Bundle(views, points, bundle.optics().plus(step));
  }

  /** For a count of 3, 6 or 8. A loop this short would cost more than its sums. */
  private static void addScaled(
      double factor, double[] from, int start, int count, double[] to, int at) {
    to[at] += factor * from[start];
    to[at + 1] += factor * from[start + 1];
    to[at + 2] += factor * from[start + 2];
    if (count > 3) {
      to[at + 3] += factor * from[start + 3];
      to[at + 4] += factor * from[start + 4];
      to[at + 5] += factor * from[start + 5];
    }
    if (count > 6) {
      to[at + 6] += factor * from[start + 6];
      to[at + 7] += factor * from[start + 7];
    }
  }
}
