package org.semidense.core.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The epipolar constraint {@code second^T E first = 0} with {@code E = hat(t) R}. Poses are
 * second-from-first with a translation of length 1, and errors are on the plane z = 1.
 */
public final class Essential {
  private Essential() {}

  /** The 8-point algorithm in RANSAC (Hartley and Zisserman, 11.2 and 9.6). */
  public static Optional<SE3> estimate(List<RayPair> pairs, double tolerance) {
    if (pairs.size() < 8) {
      return Optional.empty();
    }
    Matrix3 essential =
        new Ransac<Matrix3>(8, Essential::fit, (e, pair) -> Math.pow(sampson(e, pair), 2))
            .run(pairs, tolerance);
    return essential.singular().map(svd -> decompose(essential, svd.vectors(), pairs));
  }

  /** Minimises the robust Sampson distance, and then faces the translation the right way. */
  public static SE3 refine(SE3 start, List<RayPair> pairs, double tolerance) {
    SmallFit<SE3> fit =
        new SmallFit<>(
            5,
            Essential::moved,
            pairs.size(),
            (pose, out) -> {
              Matrix3 essential = matrix(pose);
              for (int i = 0; i < pairs.size(); i++) {
                out[2 * i] = sampson(essential, pairs.get(i));
                out[2 * i + 1] = 0;
              }
            });
    double wide = 2 * Robust.median(fit.lengths(start));
    SE3 pose = fit.minimise(wide > tolerance ? fit.minimise(start, wide, 5) : start, tolerance, 10);
    return inFront(pose, pairs) * 2 >= pairs.size() ? pose : pose.rescaled(-1);
  }

  /**
   * The mean robust squared error, from 0 to 1 in units of the tolerance's square. A point that
   * would lie behind the camera is held at infinity.
   */
  public static double cost(SE3 pose, List<RayPair> pairs, double tolerance) {
    Matrix3 essential = matrix(pose);
    double cost = 0;
    for (RayPair pair : pairs) {
      double error =
          pair.inverseDepth(pose) >= 0
              ? sampson(essential, pair)
              : pose.rotation().apply(pair.first()).cross(pair.second()).norm() / Math.sqrt(2);
      cost += Robust.loss(error * error, tolerance);
    }
    return cost / (pairs.size() * tolerance * tolerance);
  }

  private static Matrix3 fit(List<RayPair> pairs) {
    DMatrixRMaj equations = new DMatrixRMaj(pairs.size(), 9);
    int at = 0;
    for (RayPair pair : pairs) {
      for (double factor : pair.second().toArray()) {
        equations.data[at++] = factor * pair.first().x();
        equations.data[at++] = factor * pair.first().y();
        equations.data[at++] = factor;
      }
    }
    return Matrix3.solving(equations);
  }

  private static SE3 decompose(Matrix3 essential, Matrix3 right, List<RayPair> pairs) {
    Vec3 a = essential.times(right.x()).normalized();
    Vec3 b = essential.times(right.y()).normalized();
    SO3 one = Matrix3.rotation(right.x(), right.y(), b, a.times(-1));
    SO3 other = Matrix3.rotation(right.x(), right.y(), b.times(-1), a);
    return Stream.of(one, other)
        .flatMap(
            rotation -> Stream.of(new SE3(rotation, a.cross(b)), new SE3(rotation, b.cross(a))))
        .max(Comparator.comparingInt(pose -> inFront(pose, pairs)))
        .orElseThrow();
  }

  private static int inFront(SE3 pose, List<RayPair> pairs) {
    int count = 0;
    for (RayPair pair : pairs) {
      double inverseDepth = pair.inverseDepth(pose);
      double z = pose.rotation().apply(pair.first()).z() + inverseDepth * pose.translation().z();
      count += inverseDepth > 0 && z > 0 ? 1 : 0;
    }
    return count;
  }

  private static Matrix3 matrix(SE3 pose) {
    return Matrix3.of(
        CommonOps_DDRM.mult(pose.translation().hat(), pose.rotation().adjoint(), null).data);
  }

  /** The signed distance, to first order, to the nearest pair that meets the constraint. */
  private static double sampson(Matrix3 essential, RayPair pair) {
    Vec3 line = essential.times(pair.first());
    Vec3 back = essential.transposedTimes(pair.second());
    double slope =
        line.x() * line.x() + line.y() * line.y() + back.x() * back.x() + back.y() * back.y();
    return line.dot(pair.second()) / Math.sqrt(slope + 1e-24);
  }

  private static SE3 moved(SE3 pose, double[] step) {
    Vec3 t = pose.translation();
    Vec3 across = t.cross(Math.abs(t.x()) < 0.6 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0));
    return new SE3(
        SO3.exp(step).times(pose.rotation()),
        t.plus(across.times(step[3])).plus(t.cross(across).times(step[4])).normalized());
  }
}
