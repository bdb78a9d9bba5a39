package org.semidense.trajectory.evaluation;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Vec3;

/**
 * What the motion does not fix, as unit directions in the truth's body.
 *
 * @param lever along these the lever is unknown, and was set to zero
 * @param rotation about these the body's rotation is unknown, and is arbitrary
 */
public record Undetermined(List<Vec3> lever, List<Vec3> rotation) {
  /** Noise alone looks like motion, so a direction must be moved this many times as much. */
  private static final double SIGNAL_TO_NOISE = 3;

  /** From the covariance that one average pair leaves, and the errors' standard deviations. */
  static Undetermined of(DMatrixRMaj perPair, double positionSigma, double rotationSigma) {
    return new Undetermined(
        looserThan(perPair, Registration.LEVER, positionSigma / rotationSigma / SIGNAL_TO_NOISE),
        looserThan(perPair, Registration.BODY_ROTATION, 1 / SIGNAL_TO_NOISE));
  }

  private static List<Vec3> looserThan(DMatrixRMaj covariance, int first, double sigma) {
    OuterProducts block = new OuterProducts();
    block.add(CommonOps_DDRM.extract(covariance, first, first + 3, first, first + 3).data);
    return block.principalAxes().stream()
        .filter(axis -> axis.norm() > sigma * sigma)
        .map(axis -> forwards(axis.normalized()))
        .toList();
  }

  /** Of an axis's two directions, the one whose largest component is positive. */
  private static Vec3 forwards(Vec3 axis) {
    double most = Math.max(axis.x(), Math.max(axis.y(), axis.z()));
    double least = Math.min(axis.x(), Math.min(axis.y(), axis.z()));
    return most >= -least ? axis : axis.times(-1);
  }
}
