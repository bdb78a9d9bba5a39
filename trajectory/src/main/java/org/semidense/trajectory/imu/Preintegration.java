package org.semidense.trajectory.imu;

import java.util.Arrays;
import java.util.List;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * What an IMU measured between two of the camera's stamps, in its own frame at the first and
 * without gravity (Forster et al. 2017):
 *
 * <pre>turn = product of exp(w dt),  velocity = sum of turn a dt,  position = sum of velocity dt
 * </pre>
 *
 * Readings are linear between samples, and each step uses those at its middle. A change of the
 * clock changes each reading by its slope, so it is carried along like a change of the biases.
 */
public final class Preintegration {
  /** The clock's offset and rate, the gyroscope's bias and the accelerometer's. */
  public static final int PARAMETERS = ImuCalibration.SIZE - ImuCalibration.CLOCK;

  private static final Vec3[] AXES = {new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)};

  /** A derivative of the three results. The turn's is in the frame at the start. */
  public record Change(Vec3 turn, Vec3 velocity, Vec3 position) {
    static final Change NONE = new Change(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);

    /** One step on. The force and the readings' changes are in the frame at the start. */
    Change after(double dt, Vec3 force, Vec3 rateChange, Vec3 forceChange) {
      Vec3 half = rateChange.times(dt / 2);
      Vec3 gain = turn.plus(half).cross(force).plus(forceChange).times(dt);
      return new Change(
          turn.plus(half.times(2)),
          velocity.plus(gain),
          position.plus(velocity.plus(gain.times(0.5)).times(dt)));
    }
  }

  private final Change[] changes;
  private SO3 turn = SO3.IDENTITY;
  private Vec3 velocity = Vec3.ZERO;
  private Vec3 position = Vec3.ZERO;

  private Preintegration(
      ImuSamples samples, ImuCalibration calibration, double from, double to, int parameters) {
    changes = new Change[parameters];
    Arrays.fill(changes, Change.NONE);
    ImuClock clock = calibration.clock();
    double[] times = samples.times();
    // Times count from the start, since a stamp in Unix time has few digits to spare.
    double start = clock.imuTime(from);
    double length = clock.rate() * (to - from);
    double begin = 0;
    for (int i = Series.before(times, start); begin < length; i++) {
      double end = i + 2 < times.length ? Math.min(length, times[i + 1] - start) : length;
      if (end > begin) {
        double middle = (begin + end) / 2;
        double share = (middle - (times[i] - start)) / (times[i + 1] - times[i]);
        step(
            samples,
            i,
            share,
            calibration,
            (end - begin) / clock.rate(),
            from - clock.origin() + middle / clock.rate());
        begin = end;
      }
    }
  }

  /** Without derivatives. Beyond the samples' ends, the readings there go on. */
  public static Preintegration of(
      ImuSamples samples, ImuCalibration calibration, double from, double to) {
    return new Preintegration(samples, calibration, from, to, 0);
  }

  public static Preintegration withDerivatives(
      ImuSamples samples, ImuCalibration calibration, double from, double to) {
    return new Preintegration(samples, calibration, from, to, PARAMETERS);
  }

  /** The IMU's rotation earlierFromLater. */
  public SO3 turn() {
    return turn;
  }

  public Vec3 velocity() {
    return velocity;
  }

  public Vec3 position() {
    return position;
  }

  /** The derivative by one of the {@link #PARAMETERS}. */
  public Change by(int parameter) {
    return changes[parameter];
  }

  /** {@code share} is how far the step's middle lies from sample i to the next. */
  private void step(
      ImuSamples samples,
      int i,
      double share,
      ImuCalibration calibration,
      double dt,
      double sinceOrigin) {
    double held = Math.max(0, Math.min(1, share));
    List<Vec3> rates = samples.gyroscope();
    List<Vec3> forces = samples.accelerometer();
    Vec3 rate = Series.mix(rates.get(i), rates.get(i + 1), held).minus(calibration.gyroBias());
    SO3 half = SO3.exp(rate.times(dt / 2));
    SO3 middle = turn.times(half);
    Vec3 force =
        middle.apply(
            Series.mix(forces.get(i), forces.get(i + 1), held).minus(calibration.accelBias()));
    if (changes.length > 0) {
      double slope = share == held ? 1 / (samples.times()[i + 1] - samples.times()[i]) : 0;
      Vec3 rateSlope = middle.apply(rates.get(i + 1).minus(rates.get(i)).times(slope));
      Vec3 forceSlope = middle.apply(forces.get(i + 1).minus(forces.get(i)).times(slope));
      changes[0] = changes[0].after(dt, force, rateSlope, forceSlope);
      changes[1] =
          changes[1].after(dt, force, rateSlope.times(sinceOrigin), forceSlope.times(sinceOrigin));
      for (int axis = 0; axis < 3; axis++) {
        Vec3 less = middle.apply(AXES[axis]).times(-1);
        changes[2 + axis] = changes[2 + axis].after(dt, force, less, Vec3.ZERO);
        changes[5 + axis] = changes[5 + axis].after(dt, force, Vec3.ZERO, less);
      }
    }
    position = position.plus(velocity.plus(force.times(dt / 2)).times(dt));
    velocity = velocity.plus(force.times(dt));
    turn = middle.times(half);
  }
}
