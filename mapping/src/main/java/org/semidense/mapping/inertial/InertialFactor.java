package org.semidense.mapping.inertial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.Preintegration;
import org.semidense.trajectory.imu.Preintegration.Change;
import org.semidense.trajectory.spline.Mat3;

/**
 * What the IMU says of two states T seconds apart (Forster et al. 2017, section 6). With the IMU's
 * rotation R, place p and velocity v, and a {@link Preintegration} dR, dv and dp, the errors are
 *
 * <pre>log(dR' R0' R1),   R0' (v1 - v0 - g T) - dv,   R0' (p1 - p0 - v0 T - g T^2 / 2) - dp</pre>
 *
 * The last less T / 2 times the second is independent of the second, which whitens them.
 */
record InertialFactor(ImuState from, ImuState to, ImuUnknowns imu, NoiseLevels noise)
    implements Factor {
  /** In metres. Frames in quick succession would otherwise make the equations needlessly stiff. */
  private static final double LEAST_POSITION_SIGMA = 1e-5;

  /** The derivatives of the three errors by three unknowns. */
  private record Block(Mat3 turn, Mat3 velocity, Mat3 position) {
    static Block ofPosition(Mat3 position) {
      return new Block(Mat3.ZERO, Mat3.ZERO, position);
    }

    Block plus(Block other) {
      return new Block(
          turn.plus(other.turn), velocity.plus(other.velocity), position.plus(other.position));
    }

    Block times(Mat3 right) {
      return new Block(turn.times(right), velocity.times(right), position.times(right));
    }

    List<Change> columns() {
      Mat3 a = turn.transposed();
      Mat3 b = velocity.transposed();
      Mat3 c = position.transposed();
      return List.of(
          new Change(a.row0(), b.row0(), c.row0()),
          new Change(a.row1(), b.row1(), c.row1()),
          new Change(a.row2(), b.row2(), c.row2()));
    }
  }

  double seconds() {
    return to.time() - from.time();
  }

  /** How far the IMU went beyond what gravity and its readings explain, over the time. */
  Vec3 impliedVelocity(BundleState state) {
    ImuCalibration calibration = imu.calibration(state, from);
    SE3 first = from.worldFromImu(state, calibration);
    Vec3 felt =
        first.apply(
            Preintegration.of(imu.samples(), calibration, from.time(), to.time()).position());
    return to.worldFromImu(state, calibration)
        .translation()
        .minus(felt)
        .times(1 / seconds())
        .minus(imu.gravity(state).times(seconds() / 2));
  }

  @Override
  public LinearFactor linearise(BundleState state) {
    ImuCalibration calibration = imu.calibration(state, from);
    Preintegration felt =
        Preintegration.withDerivatives(imu.samples(), calibration, from.time(), to.time());
    double t = seconds();
    SE3 first = from.worldFromImu(state, calibration);
    SE3 second = to.worldFromImu(state, calibration);
    Mat3 back = Mat3.of(first.rotation().inverse());
    Vec3 fall = imu.gravity(state).times(t);
    Vec3 start = Vec3.of(state.get(from.velocity()), 0);
    SO3 turn = first.rotation().inverse().times(second.rotation());
    Vec3 gain = back.times(Vec3.of(state.get(to.velocity()), 0).minus(start).minus(fall));
    Vec3 way =
        back.times(
            second
                .translation()
                .minus(first.translation())
                .minus(start.plus(fall.times(0.5)).times(t)));
    Change error =
        new Change(
            felt.turn().inverse().times(turn).rotationVector(),
            gain.minus(felt.velocity()),
            way.minus(felt.position()));
    LinearFactor factor =
        new LinearFactor(whitened(List.of(error)).data, noise.weight())
            .robust(noise.inertialWidth());

    Mat3 ofLog = Mat3.rightJacobianInverse(error.turn());
    Mat3 byFirstTurn = ofLog.times(Mat3.of(turn.inverse())).times(-1);
    Block firstByLever = Block.ofPosition(Mat3.IDENTITY);
    Block secondByLever = Block.ofPosition(Mat3.of(turn).times(-1));
    // A turn of the IMU about the camera also moves it.
    Mat3 swing = Mat3.hat(calibration.lever().times(-1));
    Block byFirst =
        new Block(byFirstTurn, Mat3.hat(gain), Mat3.hat(way)).plus(firstByLever.times(swing));
    Block bySecond = new Block(ofLog, Mat3.ZERO, Mat3.ZERO).plus(secondByLever.times(swing));
    Mat3 mounting = Mat3.of(calibration.rotation());
    byCamera(factor, state, from, byFirst.times(mounting), back.times(-1));
    byCamera(factor, state, to, bySecond.times(mounting), back);

    List<Change> byReadings =
        IntStream.range(0, Preintegration.PARAMETERS)
            .mapToObj(felt::by)
            .map(
                by ->
                    new Change(
                        byFirstTurn.times(by.turn()),
                        by.velocity().times(-1),
                        by.position().times(-1)))
            .toList();
    List<Change> byRig = new ArrayList<>(firstByLever.plus(secondByLever).columns());
    byRig.addAll(byFirst.plus(bySecond).times(mounting.times(-1)).columns());
    byRig.addAll(byReadings.subList(0, 2));
    Block byGravity = new Block(Mat3.ZERO, back.times(-t), back.times(-t * t / 2));
    return factor
        .by(
            from.velocity(),
            whitened(new Block(Mat3.ZERO, back.times(-1), back.times(-t)).columns()))
        .by(to.velocity(), whitened(new Block(Mat3.ZERO, back, Mat3.ZERO).columns()))
        .by(from.biases(), whitened(byReadings.subList(2, 8)))
        .by(imu.rig(), whitened(byRig))
        .by(
            imu.tilt(),
            whitened(byGravity.times(imu.gravityByTilt(state)).columns().subList(0, 2)));
  }

  /** From the derivatives by the real camera's turn, and by its place in the world. */
  private void byCamera(
      LinearFactor factor, BundleState state, ImuState end, Block byTurn, Mat3 byPlace) {
    Sim3 pose = state.get(end.pose());
    Vec3 hidden = Vec3.of(state.get(end.turn()), 0);
    List<Change> byTwist =
        new ArrayList<>(
            Block.ofPosition(byPlace.times(Mat3.of(pose.rotation())).times(pose.scale()))
                .columns());
    byTwist.addAll(byTurn.times(Mat3.of(SO3.exp(hidden).inverse())).columns());
    factor
        .by(end.pose(), whitened(byTwist))
        .by(end.turn(), whitened(byTurn.times(Mat3.rightJacobian(hidden)).columns()));
  }

  /** Over a long span, the gyroscope's noise also lets gravity leak into the velocity. */
  private DMatrixRMaj whitened(List<Change> columns) {
    double t = seconds();
    double turnSigma = noise.gyroscope() * Math.sqrt(t);
    double leak = ImuSamples.GRAVITY * turnSigma * t;
    double velocitySigma = Math.sqrt(Math.pow(noise.accelerometer(), 2) * t + leak * leak / 3);
    double positionSigma = Math.max(LEAST_POSITION_SIGMA, velocitySigma * t / Math.sqrt(12));
    DMatrixRMaj matrix = new DMatrixRMaj(9, columns.size());
    for (int k = 0; k < columns.size(); k++) {
      Change column = columns.get(k);
      Vec3[] parts = {
        column.turn().times(1 / turnSigma),
        column.velocity().times(1 / velocitySigma),
        column.position().minus(column.velocity().times(t / 2)).times(1 / positionSigma)
      };
      for (int part = 0; part < 3; part++) {
        matrix.unsafe_set(3 * part, k, parts[part].x());
        matrix.unsafe_set(3 * part + 1, k, parts[part].y());
        matrix.unsafe_set(3 * part + 2, k, parts[part].z());
      }
    }
    return matrix;
  }
}
