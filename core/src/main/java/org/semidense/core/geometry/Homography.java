package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** Two views of a plane: {@code second ~ (R + t n^T) first}. */
public final class Homography {
  private Homography() {}

  /**
   * The two poses that explain the dominant plane equally well, second-from-first with a
   * translation of length 1. None where the camera only turned (Ma, Soatto, Kosecka and Sastry
   * 2004, 5.3.3).
   *
   * @param tolerance on the plane z = 1
   */
  public static List<SE3> poses(List<RayPair> pairs, double tolerance) {
    if (pairs.size() < 4) {
      return List.of();
    }
    Matrix3 homography =
        new Ransac<>(4, Homography::fit, Homography::squaredError).run(pairs, tolerance);
    Vec3 middle = pairs.stream().map(RayPair::first).reduce(Vec3.ZERO, Vec3::plus);
    return homography.singular().map(svd -> decompose(homography, svd, middle)).orElse(List.of());
  }

  private static List<SE3> decompose(Matrix3 unscaled, Matrix3.Singular svd, Vec3 middle) {
    Vec3 values = svd.values().times(1 / svd.values().y());
    if (!(values.x() - values.z() > 1e-6 && values.z() > 1e-6)) {
      return List.of();
    }
    Matrix3 h = unscaled.times(Math.copySign(1 / svd.values().y(), unscaled.times(middle).z()));
    Matrix3 v = svd.vectors();
    double shrunk = Math.sqrt(Math.max(0, 1 - values.z() * values.z()));
    double stretched = Math.sqrt(Math.max(0, values.x() * values.x() - 1));
    List<SE3> poses = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      // The directions that keep their length lie in the plane.
      Vec3 kept = v.x().times(shrunk).plus(v.z().times(sign * stretched)).normalized();
      SO3 rotation = Matrix3.rotation(v.y(), kept, h.times(v.y()), h.times(kept));
      Vec3 normal = v.y().cross(kept);
      Vec3 direction = h.times(normal).minus(rotation.apply(normal)).normalized();
      poses.add(new SE3(rotation, direction.times(Math.copySign(1, normal.dot(middle)))));
    }
    return poses;
  }

  private static Matrix3 fit(List<RayPair> pairs) {
    DMatrixRMaj equations = new DMatrixRMaj(2 * pairs.size(), 9);
    for (int i = 0; i < pairs.size(); i++) {
      double[] first = pairs.get(i).first().toArray();
      Vec3 second = pairs.get(i).second();
      for (int k = 0; k < 3; k++) {
        equations.set(2 * i, k, first[k]);
        equations.set(2 * i, 6 + k, -second.x() * first[k]);
        equations.set(2 * i + 1, 3 + k, first[k]);
        equations.set(2 * i + 1, 6 + k, -second.y() * first[k]);
      }
    }
    return Matrix3.solving(equations);
  }

  private static double squaredError(Matrix3 homography, RayPair pair) {
    Vec3 mapped = homography.times(pair.first());
    Vec3 error = mapped.times(1 / mapped.z()).minus(pair.second());
    return error.dot(error);
  }
}
