package org.semidense.trajectory.spline;

import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** An immutable 3x3 matrix, for Jacobians that are formed too often to go through EJML. */
public record Mat3(Vec3 row0, Vec3 row1, Vec3 row2) {
  public static final Mat3 ZERO = diagonal(0);
  public static final Mat3 IDENTITY = diagonal(1);

  public static Mat3 diagonal(double value) {
    return new Mat3(new Vec3(value, 0, 0), new Vec3(0, value, 0), new Vec3(0, 0, value));
  }

  public static Mat3 of(SO3 rotation) {
    double[] m = rotation.matrix();
    return new Mat3(Vec3.of(m, 0), Vec3.of(m, 3), Vec3.of(m, 6));
  }

  /** The matrix that takes u to v x u. */
  public static Mat3 hat(Vec3 v) {
    return new Mat3(
        new Vec3(0, -v.z(), v.y()), new Vec3(v.z(), 0, -v.x()), new Vec3(-v.y(), v.x(), 0));
  }

  /** J with {@code exp(omega + d) = exp(omega) * exp(J d)}, in closed form. */
  public static Mat3 rightJacobian(Vec3 omega) {
    double squared = omega.dot(omega);
    if (squared < 1e-4) {
      return quadratic(omega, squared / 24 - 0.5, 1.0 / 6 - squared / 120);
    }
    double angle = Math.sqrt(squared);
    return quadratic(
        omega, (Math.cos(angle) - 1) / squared, (angle - Math.sin(angle)) / (squared * angle));
  }

  public static Mat3 rightJacobianInverse(Vec3 omega) {
    double squared = omega.dot(omega);
    if (squared < 1e-4) {
      return quadratic(omega, 0.5, 1.0 / 12 + squared / 720);
    }
    double half = Math.sqrt(squared) / 2;
    return quadratic(omega, 0.5, (1 - half / Math.tan(half)) / squared);
  }

  /** I + a hat(v) + b hat(v)^2. */
  private static Mat3 quadratic(Vec3 v, double a, double b) {
    double x = v.x();
    double y = v.y();
    double z = v.z();
    return new Mat3(
        new Vec3(1 - b * (y * y + z * z), b * x * y - a * z, b * x * z + a * y),
        new Vec3(b * x * y + a * z, 1 - b * (x * x + z * z), b * y * z - a * x),
        new Vec3(b * x * z - a * y, b * y * z + a * x, 1 - b * (x * x + y * y)));
  }

  public Mat3 plus(Mat3 other) {
    return new Mat3(row0.plus(other.row0), row1.plus(other.row1), row2.plus(other.row2));
  }

  public Mat3 minus(Mat3 other) {
    return new Mat3(row0.minus(other.row0), row1.minus(other.row1), row2.minus(other.row2));
  }

  public Mat3 times(double factor) {
    return new Mat3(row0.times(factor), row1.times(factor), row2.times(factor));
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(row0.dot(v), row1.dot(v), row2.dot(v));
  }

  public Mat3 times(Mat3 other) {
    return new Mat3(other.mixRows(row0), other.mixRows(row1), other.mixRows(row2));
  }

  /** Writes it into a larger matrix, from this row and column on. */
  public void insertInto(DMatrixRMaj matrix, int row, int column) {
    System.arraycopy(row0.toArray(), 0, matrix.data, matrix.getIndex(row, column), 3);
    System.arraycopy(row1.toArray(), 0, matrix.data, matrix.getIndex(row + 1, column), 3);
    System.arraycopy(row2.toArray(), 0, matrix.data, matrix.getIndex(row + 2, column), 3);
  }

  public Mat3 transposed() {
    return new Mat3(
        new Vec3(row0.x(), row1.x(), row2.x()),
        new Vec3(row0.y(), row1.y(), row2.y()),
        new Vec3(row0.z(), row1.z(), row2.z()));
  }

  private Vec3 mixRows(Vec3 v) {
    return new Vec3(
        v.x() * row0.x() + v.y() * row1.x() + v.z() * row2.x(),
        v.x() * row0.y() + v.y() * row1.y() + v.z() * row2.y(),
        v.x() * row0.z() + v.y() * row1.z() + v.z() * row2.z());
  }
}
