package org.semidense.trajectory.imu;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.spline.Mat3;
import org.semidense.trajectory.spline.Residual;
import org.semidense.trajectory.spline.SplitSpline;

/**
 * What the IMU says of the spline (Lovegrove, Patron-Perez and Sibley 2013, section 3):
 *
 * <pre>gyroscope = omega + b_g,   accelerometer = R' (a - g) + b_a</pre>
 *
 * Each bias is linear between nodes, and a random walk from one node to the next.
 */
final class InertialResiduals {
  private static final Vec3 GRAVITY = InertialState.UP.times(-ImuSamples.GRAVITY);

  /**
   * In m/s^2 and rad/s^2. Beyond any real motion: it only holds controls that nothing else does.
   */
  private static final double WILDEST_ACCELERATION = 100;

  private InertialResiduals() {}

  static void visit(InertialState state, ImuSamples samples, NoiseSource.Sink sink) {
    Residual residual = new Residual();
    double[] times = samples.times();
    double[] span = state.layout().biasTimes;
    int first = Series.before(times, span[0]);
    for (int i = first; i < times.length && times[i] <= span[span.length - 1]; i++) {
      if (times[i] >= span[0]) {
        sample(state, samples, i, residual, sink);
      }
    }
    walk(state, state.gyroBiases(), 0, NoiseSource.GYROSCOPE_WALK, sink);
    walk(state, state.accelBiases(), Layout.SECOND_HALF, NoiseSource.ACCELEROMETER_WALK, sink);
    smoothness(state, sink);
  }

  private static void sample(
      InertialState state, ImuSamples samples, int i, Residual residual, NoiseSource.Sink sink) {
    Layout layout = state.layout();
    double time = samples.times()[i];
    SplitSpline.Linearised at = state.spline().linearise(time);
    int first = at.basis().first();
    int node = Series.before(layout.biasTimes, time);
    double share = Series.share(layout.biasTimes, node, time);
    Mat3 earlier = Mat3.diagonal(1 - share);
    Mat3 later = Mat3.diagonal(share);

    Vec3 gyroBias =
        Series.mix(state.gyroBiases().get(node), state.gyroBiases().get(node + 1), share);
    residual.of(at.motion().gyroscope(gyroBias).minus(samples.gyroscope().get(i)));
    for (int j = 0; j < 4; j++) {
      residual.by(layout.controlColumns[first + j] + Layout.SECOND_HALF, at.rateJacobians()[j]);
    }
    residual.by(layout.biasColumns[node], earlier).by(layout.biasColumns[node + 1], later);
    sink.accept(NoiseSource.GYROSCOPE, residual, 1 / samples.interval());

    Vec3 bias = Series.mix(state.accelBiases().get(node), state.accelBiases().get(node + 1), share);
    Vec3 reading = at.motion().accelerometer(GRAVITY, bias);
    Mat3 byRotation = Mat3.hat(reading.minus(bias));
    Mat3 imuFromWorld = Mat3.of(at.motion().worldFromBody().rotation().inverse());
    residual.of(reading.minus(samples.accelerometer().get(i)));
    for (int j = 0; j < 4; j++) {
      int column = layout.controlColumns[first + j];
      residual.by(column, imuFromWorld.times(at.basis().accelerationWeight(j)));
      residual.by(column + Layout.SECOND_HALF, byRotation.times(at.rotationJacobians()[j]));
    }
    residual.by(layout.biasColumns[node] + Layout.SECOND_HALF, earlier);
    residual.by(layout.biasColumns[node + 1] + Layout.SECOND_HALF, later);
    sink.accept(NoiseSource.ACCELEROMETER, residual, 1 / samples.interval());
  }

  private static void walk(
      InertialState state, List<Vec3> biases, int half, NoiseSource source, NoiseSource.Sink sink) {
    Layout layout = state.layout();
    Residual residual = new Residual();
    for (int i = 1; i < biases.size(); i++) {
      residual
          .of(biases.get(i).minus(biases.get(i - 1)))
          .by(layout.biasColumns[i - 1] + half, Mat3.diagonal(-1))
          .by(layout.biasColumns[i] + half, Mat3.IDENTITY);
      sink.accept(source, residual, layout.biasTimes[i] - layout.biasTimes[i - 1]);
    }
  }

  /** Second differences of the controls. */
  private static void smoothness(InertialState state, NoiseSource.Sink sink) {
    int[] columns = state.layout().controlColumns;
    double sigma = WILDEST_ACCELERATION * Math.pow(state.layout().knots.interval(), 2);
    Residual residual = new Residual();
    for (int i = 1; i + 1 < columns.length; i++) {
      SE3 before = state.spline().control(i - 1);
      SE3 here = state.spline().control(i);
      SE3 after = state.spline().control(i + 1);
      residual
          .of(before.translation().plus(after.translation()).minus(here.translation().times(2)))
          .by(columns[i - 1], Mat3.IDENTITY)
          .by(columns[i], Mat3.diagonal(-2))
          .by(columns[i + 1], Mat3.IDENTITY);
      sink.accept(NoiseSource.PRIOR, residual, sigma * sigma);

      Vec3 back = here.rotation().inverse().times(before.rotation()).rotationVector();
      Vec3 ahead = here.rotation().inverse().times(after.rotation()).rotationVector();
      Mat3 byBefore = Mat3.rightJacobianInverse(back);
      Mat3 byAfter = Mat3.rightJacobianInverse(ahead);
      residual
          .of(back.plus(ahead))
          .by(columns[i - 1] + Layout.SECOND_HALF, byBefore)
          .by(columns[i] + Layout.SECOND_HALF, byBefore.plus(byAfter).transposed().times(-1))
          .by(columns[i + 1] + Layout.SECOND_HALF, byAfter);
      sink.accept(NoiseSource.PRIOR, residual, sigma * sigma);
    }
  }
}
