package org.semidense.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The poses of a camera that sees three known points (Grunert 1841). With distances {@code s, u s,
 * v s} along the bearings, the law of cosines gives u as a ratio of polynomials in v, and v as a
 * root of a quartic.
 */
final class ThreePointPose {
  /** No point is taken to be more than this many times as far as the first. */
  private static final double LARGEST_RATIO = 1e3;

  private ThreePointPose() {}

  /** Up to four camera-from-world poses. Bearings have length 1. */
  static List<SE3> solve(Vec3[] points, Vec3[] bearings) {
    double base = squaredDistance(points[0], points[2]);
    double a = squaredDistance(points[1], points[2]) / base;
    double c = squaredDistance(points[0], points[1]) / base;
    double cos01 = bearings[0].dot(bearings[1]);
    double cos02 = bearings[0].dot(bearings[2]);
    double cos12 = bearings[1].dot(bearings[2]);
    // Polynomials in v, lowest power first: s^2 q = base, u = n / d and 1 + u^2 - 2 u cos01 = c q.
    double[] q = {1, -2 * cos02, 1};
    double[] n = {a - c + 1, (a - c) * q[1], a - c - 1};
    double[] d = {2 * cos01, -2 * cos12};
    double[] quartic =
        product(n, new double[] {n[0] - 2 * cos01 * d[0], n[1] - 2 * cos01 * d[1], n[2]});
    double[] rest = product(product(d, d), new double[] {1 - c, -c * q[1], -c});
    Arrays.setAll(quartic, i -> quartic[i] + rest[i]);

    List<SE3> poses = new ArrayList<>();
    for (double v : positiveRoots(quartic)) {
      double u = value(n, v) / value(d, v);
      double s = Math.sqrt(base / value(q, v));
      if (u > 0) {
        SE3 cameraFromTriangle =
            triad(bearings[0].times(s), bearings[1].times(u * s), bearings[2].times(v * s));
        SE3 pose = cameraFromTriangle.times(triad(points[0], points[1], points[2]).inverse());
        if (Double.isFinite(pose.translation().norm())) {
          poses.add(pose);
        }
      }
    }
    return poses;
  }

  private static double squaredDistance(Vec3 a, Vec3 b) {
    return a.minus(b).dot(a.minus(b));
  }

  /** The frame at a triangle's first corner, with x along its first side and z along its normal. */
  private static SE3 triad(Vec3 a, Vec3 b, Vec3 c) {
    Vec3 x = b.minus(a).normalized();
    Vec3 z = x.cross(c.minus(a)).normalized();
    Vec3 y = z.cross(x);
    return new SE3(
        SO3.fromMatrix(x.x(), y.x(), z.x(), x.y(), y.y(), z.y(), x.z(), y.z(), z.z()), a);
  }

  /** In rising order. A polynomial has at most one root between two roots of its derivative. */
  private static double[] positiveRoots(double[] polynomial) {
    if (polynomial.length == 1) {
      return new double[0];
    }
    double[] derivative = new double[polynomial.length - 1];
    Arrays.setAll(derivative, i -> (i + 1) * polynomial[i + 1]);
    double[] turns = positiveRoots(derivative);
    double[] roots = new double[derivative.length];
    int count = 0;
    for (int i = 0; i <= turns.length; i++) {
      double low = i == 0 ? 0 : turns[i - 1];
      double high = i == turns.length ? LARGEST_RATIO : turns[i];
      if (value(polynomial, low) * value(polynomial, high) < 0) {
        roots[count++] = root(polynomial, derivative, low, high);
      }
    }
    return Arrays.copyOf(roots, count);
  }

  /** Newton's method, which bisects where a step would leave the bracket. */
  private static double root(double[] polynomial, double[] derivative, double low, double high) {
    boolean rising = value(polynomial, low) < 0;
    double x = Math.min(low + 1, (low + high) / 2);
    for (int i = 0; i < 60; i++) {
      double y = value(polynomial, x);
      if ((y < 0) == rising) {
        low = x;
      } else {
        high = x;
      }
      double next = x - y / value(derivative, x);
      if (Math.abs(next - x) < 1e-12 * x) {
        break;
      }
      x = next > low && next < high ? next : (low + high) / 2;
    }
    return x;
  }

  private static double value(double[] polynomial, double x) {
    double sum = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      sum = sum * x + polynomial[i];
    }
    return sum;
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] += a[i] * b[j];
      }
    }
    return product;
  }
}
