package org.semidense.mapping.inertial;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Unknown;
import org.semidense.trajectory.imu.ImuCalibration;

/**
 * The unknowns at one frame.
 *
 * @param pose worldFromCamera, in metres with z up
 * @param velocity the IMU's, in the world
 * @param turn by which a stabiliser hid the real camera, which is {@code pose * exp(turn)}
 * @param biases the gyroscope's and the accelerometer's, shared by the states of about a second
 */
record ImuState(
    FramePose frame,
    int map,
    Unknown<Sim3> pose,
    Variable<double[]> velocity,
    Variable<double[]> turn,
    Variable<double[]> biases) {
  double time() {
    return frame.timestamp();
  }

  /** The same state, with its pose in another unknown. */
  ImuState withPose(Unknown<Sim3> other) {
    return new ImuState(frame, map, other, velocity, turn, biases);
  }

  SE3 worldFromImu(BundleState state, ImuCalibration calibration) {
    SE3 turned = new SE3(SO3.exp(state.get(turn)), Vec3.ZERO);
    return state.get(pose).rigid().times(turned).times(calibration.imuFromCamera().inverse());
  }
}
