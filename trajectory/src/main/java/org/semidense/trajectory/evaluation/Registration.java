package org.semidense.trajectory.evaluation;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/**
 * The unknowns of {@code world * estimate(t) = truth(t + offset) * body}.
 *
 * @param world the truth's world from the estimate's world
 * @param body the truth's body from the estimate's body, in the truth's units
 * @param offset seconds
 */
record Registration(Sim3 world, SE3 body, double offset) {
  // A step holds the world's tangent (translation, rotation, log scale), and then the rest.
  static final int WORLD_ROTATION = 3;
  static final int SCALE = 6;
  static final int LEVER = 7;
  static final int BODY_ROTATION = 10;
  static final int OFFSET = 13;
  static final int SIZE = 14;

  /** In the truth's world. */
  Vec3 positionError(StampPair match) {
    return world
        .apply(match.estimate().translation())
        .minus(match.truth().apply(body.translation()));
  }

  /** A rotation vector in the truth's world. */
  Vec3 rotationError(StampPair match) {
    SO3 expected = match.truth().rotation().times(body.rotation());
    SO3 found = world.rotation().times(match.estimate().rotation());
    return found.times(expected.inverse()).rotationVector();
  }

  /**
   * Moved by a step. The world turns and grows about {@code pivot}, a point amid the true path,
   * which keeps the equations well conditioned far from the origin.
   */
  Registration plus(double[] step, Vec3 pivot) {
    Sim3 fromPivot = new Sim3(SO3.IDENTITY, pivot, 1);
    return new Registration(
        fromPivot.times(Sim3.exp(step)).times(fromPivot.inverse()).times(world),
        new SE3(
            SO3.exp(Vec3.of(step, BODY_ROTATION)).times(body.rotation()),
            body.translation().plus(Vec3.of(step, LEVER))),
        offset + step[OFFSET]);
  }

  /** Of {@link #positionError} by a step, but for the offset's column. */
  DMatrixRMaj positionJacobian(StampPair match, Vec3 pivot) {
    Vec3 arm = world.apply(match.estimate().translation()).minus(pivot);
    DMatrixRMaj jacobian = CommonOps_DDRM.identity(3, SIZE);
    CommonOps_DDRM.insert(arm.times(-1).hat(), jacobian, 0, WORLD_ROTATION);
    setColumn(jacobian, SCALE, arm);
    CommonOps_DDRM.insert(negated(match.truth().rotation()), jacobian, 0, LEVER);
    return jacobian;
  }

  /** Of {@link #rotationError} where that is small, but for the offset's column. */
  static DMatrixRMaj rotationJacobian(StampPair match) {
    DMatrixRMaj jacobian = new DMatrixRMaj(3, SIZE);
    CommonOps_DDRM.insert(CommonOps_DDRM.identity(3), jacobian, 0, WORLD_ROTATION);
    CommonOps_DDRM.insert(negated(match.truth().rotation()), jacobian, 0, BODY_ROTATION);
    return jacobian;
  }

  static void setColumn(DMatrixRMaj matrix, int column, Vec3 values) {
    matrix.set(0, column, values.x());
    matrix.set(1, column, values.y());
    matrix.set(2, column, values.z());
  }

  private static DMatrixRMaj negated(SO3 rotation) {
    DMatrixRMaj matrix = rotation.adjoint();
    CommonOps_DDRM.changeSign(matrix);
    return matrix;
  }

  /** The product of the mean position error and the mean rotation error, which needs no weights. */
  double misfit(List<StampPair> matches) {
    double position = 0;
    double rotation = 0;
    for (StampPair match : matches) {
      position += positionError(match).norm();
      rotation += rotationError(match).norm();
    }
    // Where one kind of error vanishes, the other must still count.
    return (position / matches.size() + 1e-6) * (rotation / matches.size() + 1e-6);
  }

  /** Keeps what the alignment may not change, and the offset unless it is sought. */
  static void hold(NormalEquations equations, Alignment alignment, boolean offsetIsFree) {
    equations.hold(
        alignment == Alignment.NONE ? 0 : SCALE, alignment == Alignment.SIM3 ? SCALE : SCALE + 1);
    equations.hold(OFFSET, offsetIsFree ? OFFSET : OFFSET + 1);
  }

  /** Through the covariance, which exists even where the motion leaves an unknown free. */
  static double[] step(NormalEquations equations) {
    return CommonOps_DDRM.mult(-1, equations.covariance(), equations.gradient(), null).data;
  }
}
