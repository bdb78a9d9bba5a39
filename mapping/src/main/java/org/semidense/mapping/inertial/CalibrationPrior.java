package org.semidense.mapping.inertial;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.spline.Mat3;

/** What was believed of the mounting, the clock and the first state's biases. */
record CalibrationPrior(ImuUnknowns imu, ImuState first, CalibrationBelief belief, double weight)
    implements Factor {
  @Override
  public LinearFactor linearise(BundleState state) {
    int size = ImuCalibration.SIZE;
    int biases = ImuCalibration.GYRO_BIAS;
    double[] error = imu.calibration(state, first).minus(belief.mean());
    DMatrixRMaj ofError = CommonOps_DDRM.identity(size);
    Mat3.rightJacobianInverse(Vec3.of(error, ImuCalibration.ROTATION))
        .insertInto(ofError, ImuCalibration.ROTATION, ImuCalibration.ROTATION);
    DMatrixRMaj whitening = belief.whitening();
    DMatrixRMaj jacobian = CommonOps_DDRM.mult(whitening, ofError, null);
    return new LinearFactor(
            CommonOps_DDRM.mult(whitening, new DMatrixRMaj(error), null).data, weight)
        .by(imu.rig(), CommonOps_DDRM.extract(jacobian, 0, size, 0, biases))
        .by(first.biases(), CommonOps_DDRM.extract(jacobian, 0, size, biases, size));
  }
}
