package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A similarity {@code p -> s R p + t}. Its tangent is (translation, rotation, log scale). */
public record Sim3(SO3 rotation, Vec3 translation, double scale) implements LieGroup<Sim3> {
  public static final Sim3 IDENTITY = new Sim3(SO3.IDENTITY, Vec3.ZERO, 1);

  /** The exponential of the first seven values. */
  public static Sim3 exp(double... tangent) {
    Vec3 omega = Vec3.of(tangent, 3);
    DMatrixRMaj sweep = LieAlgebra.integral(LieAlgebra.spiral(omega, tangent[6]));
    return new Sim3(
        SO3.exp(omega), LieAlgebra.times(sweep, Vec3.of(tangent, 0)), Math.exp(tangent[6]));
  }

  public static Sim3 scaling(double scale) {
    return new Sim3(SO3.IDENTITY, Vec3.ZERO, scale);
  }

  /** J with {@code exp(x + d) = exp(J d) * exp(x)}. The right Jacobian is J(-x). */
  public static DMatrixRMaj leftJacobian(double... tangent) {
    return LieAlgebra.integral(LieAlgebra.bracket(tangent));
  }

  public static DMatrixRMaj leftJacobianInverse(double... tangent) {
    return LieAlgebra.inverse(leftJacobian(tangent));
  }

  @Override
  public Sim3 times(Sim3 other) {
    return new Sim3(rotation.times(other.rotation), apply(other.translation), scale * other.scale);
  }

  public Sim3 times(SE3 other) {
    return times(other.toSim3());
  }

  @Override
  public Sim3 inverse() {
    SO3 back = rotation.inverse();
    return new Sim3(back, back.apply(translation).times(-1 / scale), 1 / scale);
  }

  @Override
  public Vec3 apply(Vec3 point) {
    return rotation.apply(point).times(scale).plus(translation);
  }

  @Override
  public double[] log() {
    Vec3 omega = rotation.rotationVector();
    double sigma = Math.log(scale);
    DMatrixRMaj sweep = LieAlgebra.integral(LieAlgebra.spiral(omega, sigma));
    Vec3 v = LieAlgebra.times(LieAlgebra.inverse(sweep), translation);
    return new double[] {v.x(), v.y(), v.z(), omega.x(), omega.y(), omega.z(), sigma};
  }

  @Override
  public DMatrixRMaj adjoint() {
    DMatrixRMaj turn = rotation.adjoint();
    DMatrixRMaj adjoint = new DMatrixRMaj(7, 7);
    CommonOps_DDRM.insert(CommonOps_DDRM.mult(translation.hat(), turn, null), adjoint, 0, 3);
    CommonOps_DDRM.insert(turn, adjoint, 3, 3);
    CommonOps_DDRM.scale(scale, turn);
    CommonOps_DDRM.insert(turn, adjoint, 0, 0);
    adjoint.set(0, 6, -translation.x());
    adjoint.set(1, 6, -translation.y());
    adjoint.set(2, 6, -translation.z());
    adjoint.set(6, 6, 1);
    return adjoint;
  }

  /** The rotation and translation alone: the source frame's pose, in the target frame's units. */
  public SE3 rigid() {
    return new SE3(rotation, translation);
  }
}
