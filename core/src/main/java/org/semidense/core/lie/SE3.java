package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A rigid motion {@code p -> R p + t}. Its tangent is (translation, rotation). */
public record SE3(SO3 rotation, Vec3 translation) implements LieGroup<SE3> {
  public static final SE3 IDENTITY = new SE3(SO3.IDENTITY, Vec3.ZERO);

  /** The exponential of the first six values. */
  public static SE3 exp(double... tangent) {
    Vec3 v = Vec3.of(tangent, 0);
    Vec3 omega = Vec3.of(tangent, 3);
    double angle = omega.norm();
    double squared = angle * angle;
    boolean small = angle < 1e-3;
    double a = small ? 0.5 - squared / 24 : 2 * Math.pow(Math.sin(angle / 2), 2) / squared;
    double b = small ? 1.0 / 6 - squared / 120 : (angle - Math.sin(angle)) / (squared * angle);
    Vec3 turned = omega.cross(v);
    return new SE3(SO3.exp(omega), v.plus(turned.times(a)).plus(omega.cross(turned).times(b)));
  }

  /** J with {@code exp(x + d) = exp(J d) * exp(x)}. The right Jacobian is J(-x). */
  public static DMatrixRMaj leftJacobian(double... tangent) {
    return LieAlgebra.integral(LieAlgebra.bracket(tangent));
  }

  public static DMatrixRMaj leftJacobianInverse(double... tangent) {
    return LieAlgebra.inverse(leftJacobian(tangent));
  }

  @Override
  public SE3 times(SE3 other) {
    return new SE3(rotation.times(other.rotation), apply(other.translation));
  }

  @Override
  public SE3 inverse() {
    SO3 back = rotation.inverse();
    return new SE3(back, back.apply(translation).times(-1));
  }

  @Override
  public Vec3 apply(Vec3 point) {
    return rotation.apply(point).plus(translation);
  }

  @Override
  public double[] log() {
    Vec3 omega = rotation.rotationVector();
    double angle = omega.norm();
    double squared = angle * angle;
    double c =
        angle < 1e-3 ? 1.0 / 12 + squared / 720 : (1 - angle / 2 / Math.tan(angle / 2)) / squared;
    Vec3 turned = omega.cross(translation);
    Vec3 v = translation.minus(turned.times(0.5)).plus(omega.cross(turned).times(c));
    return new double[] {v.x(), v.y(), v.z(), omega.x(), omega.y(), omega.z()};
  }

  @Override
  public DMatrixRMaj adjoint() {
    return CommonOps_DDRM.extract(toSim3().adjoint(), 0, 6, 0, 6);
  }

  /** The same screw motion, carried {@code exponent} times as far. */
  public SE3 power(double exponent) {
    double[] tangent = log();
    for (int i = 0; i < 6; i++) {
      tangent[i] *= exponent;
    }
    return exp(tangent);
  }

  /** The pose at {@code fraction} of the screw motion from this one to {@code other}. */
  public SE3 interpolate(SE3 other, double fraction) {
    return times(inverse().times(other).power(fraction));
  }

  /** The same motion where every length is {@code factor} times as large. */
  public SE3 rescaled(double factor) {
    return new SE3(rotation, translation.times(factor));
  }

  public Sim3 toSim3() {
    return new Sim3(rotation, translation, 1);
  }
}
