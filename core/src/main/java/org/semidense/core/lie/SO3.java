package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;

/** A rotation, as a unit quaternion (Hamilton's convention). */
public record SO3(double x, double y, double z, double w) implements LieGroup<SO3> {
  public static final SO3 IDENTITY = new SO3(0, 0, 0, 1);

  /** Normalises, but leaves a unit quaternion's bits alone, so that saved poses read back equal. */
  public SO3 {
    double squared = x * x + y * y + z * z + w * w;
    if (Math.abs(squared - 1) > 1e-14) {
      double norm = Math.sqrt(squared);
      x /= norm;
      y /= norm;
      z /= norm;
      w /= norm;
    }
  }

  /** The rotation about {@code omega} by its length in radians. */
  public static SO3 exp(Vec3 omega) {
    double angle = omega.norm();
    double factor = angle < 1e-8 ? 0.5 : Math.sin(angle / 2) / angle;
    return new SO3(omega.x() * factor, omega.y() * factor, omega.z() * factor, Math.cos(angle / 2));
  }

  public static SO3 exp(double... omega) {
    return exp(Vec3.of(omega, 0));
  }

  /** From a row-major rotation matrix, dividing by the largest component (Shepperd 1978). */
  public static SO3 fromMatrix(double... m) {
    double trace = m[0] + m[4] + m[8];
    if (trace > 0) {
      return new SO3(m[7] - m[5], m[2] - m[6], m[3] - m[1], 1 + trace);
    }
    if (m[0] >= m[4] && m[0] >= m[8]) {
      return new SO3(1 + 2 * m[0] - trace, m[1] + m[3], m[2] + m[6], m[7] - m[5]);
    }
    if (m[4] >= m[8]) {
      return new SO3(m[1] + m[3], 1 + 2 * m[4] - trace, m[5] + m[7], m[2] - m[6]);
    }
    return new SO3(m[2] + m[6], m[5] + m[7], 1 + 2 * m[8] - trace, m[3] - m[1]);
  }

  /** J with {@code exp(omega + d) = exp(J d) * exp(omega)}. The right Jacobian is J(-omega). */
  public static DMatrixRMaj leftJacobian(Vec3 omega) {
    return LieAlgebra.integral(omega.hat());
  }

  public static DMatrixRMaj leftJacobianInverse(Vec3 omega) {
    return LieAlgebra.inverse(leftJacobian(omega));
  }

  @Override
  public SO3 times(SO3 o) {
    return new SO3(
        w * o.x + x * o.w + y * o.z - z * o.y,
        w * o.y - x * o.z + y * o.w + z * o.x,
        w * o.z + x * o.y - y * o.x + z * o.w,
        w * o.w - x * o.x - y * o.y - z * o.z);
  }

  @Override
  public SO3 inverse() {
    return new SO3(-x, -y, -z, w);
  }

  @Override
  public Vec3 apply(Vec3 p) {
    double tx = 2 * (y * p.z() - z * p.y());
    double ty = 2 * (z * p.x() - x * p.z());
    double tz = 2 * (x * p.y() - y * p.x());
    return new Vec3(
        p.x() + w * tx + y * tz - z * ty,
        p.y() + w * ty + z * tx - x * tz,
        p.z() + w * tz + x * ty - y * tx);
  }

  /** The axis times the angle in radians. */
  public Vec3 rotationVector() {
    double sine = Math.sqrt(x * x + y * y + z * z);
    double factor = Math.copySign(sine < 1e-10 ? 2 : angle() / sine, w);
    return new Vec3(x * factor, y * factor, z * factor);
  }

  /** In radians, from 0 to pi. */
  public double angle() {
    return 2 * Math.atan2(Math.sqrt(x * x + y * y + z * z), Math.abs(w));
  }

  @Override
  public double[] log() {
    return rotationVector().toArray();
  }

  /** The rotation matrix, row by row. */
  public double[] matrix() {
    return new double[] {
      1 - 2 * (y * y + z * z),
      2 * (x * y - z * w),
      2 * (x * z + y * w),
      2 * (x * y + z * w),
      1 - 2 * (x * x + z * z),
      2 * (y * z - x * w),
      2 * (x * z - y * w),
      2 * (y * z + x * w),
      1 - 2 * (x * x + y * y)
    };
  }

  @Override
  public DMatrixRMaj adjoint() {
    return DMatrixRMaj.wrap(3, 3, matrix());
  }
}
