package org.semidense.mapping.inertial;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.refine.BundleState;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.spline.Mat3;

/**
 * What all of a problem's inertial factors share.
 *
 * @param rig the mounting and the clock. Its biases are not used
 * @param tilt of gravity from the world's z, about x and y
 */
record ImuUnknowns(ImuSamples samples, Variable<ImuCalibration> rig, Variable<double[]> tilt) {
  private static final Vec3 DOWN = new Vec3(0, 0, -ImuSamples.GRAVITY);

  static ImuUnknowns at(ImuSamples samples, ImuCalibration start) {
    return new ImuUnknowns(
        samples,
        new Variable<>(start, ImuCalibration.GYRO_BIAS, ImuCalibration::plus),
        Variable.vector(0, 0));
  }

  ImuCalibration calibration(BundleState state, ImuState at) {
    return state.get(rig).withBiases(state.get(at.biases()));
  }

  Vec3 gravity(BundleState state) {
    return SO3.exp(tiltVector(state)).apply(DOWN);
  }

  /** The derivative of gravity by a rotation vector, whose x and y are the tilt. */
  Mat3 gravityByTilt(BundleState state) {
    Vec3 angles = tiltVector(state);
    return Mat3.of(SO3.exp(angles))
        .times(Mat3.hat(DOWN.times(-1)))
        .times(Mat3.rightJacobian(angles));
  }

  private Vec3 tiltVector(BundleState state) {
    double[] angles = state.get(tilt);
    return new Vec3(angles[0], angles[1], 0);
  }
}
