package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;

/** An immutable vector in three dimensions. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** The three values that start at {@code offset}. */
  public static Vec3 of(double[] values, int offset) {
    return new Vec3(values[offset], values[offset + 1], values[offset + 2]);
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public Vec3 normalized() {
    return times(1 / norm());
  }

  public double distanceTo(Vec3 other) {
    return minus(other).norm();
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  /** The matrix that takes v to this x v. */
  public DMatrixRMaj hat() {
    return new DMatrixRMaj(3, 3, true, 0, -z, y, z, 0, -x, -y, x, 0);
  }
}
