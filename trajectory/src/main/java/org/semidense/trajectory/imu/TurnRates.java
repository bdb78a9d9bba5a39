package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** A camera's mean angular rates over short spans, beside the gyroscope that should share them. */
final class TurnRates {
  /** In seconds. A longer span quiets the poses' jitter, but blurs a shake. */
  static final double SHORT = 0.095;

  /** In seconds. A stabiliser hides the turns that are quicker than this. */
  static final double LONG = 0.79;

  static final int FEWEST = 15;
  private static final int MOST = 400;

  private record Rate(double from, double to, Vec3 camera) {}

  /** The two sensors' rates, in pairs. */
  record Pairs(List<Vec3> camera, List<Vec3> imu) {}

  final double span;
  private final GyroIntegral gyro;
  private final List<Rate> rates;

  private TurnRates(GyroIntegral gyro, double span, List<Rate> rates) {
    this.gyro = gyro;
    this.span = span;
    this.rates = rates;
  }

  /** Leaves out the rates that a wrong pose has made absurd. */
  static TurnRates of(GyroIntegral gyro, List<PoseTrack> tracks, double span) {
    List<Rate> rates = new ArrayList<>();
    int stride = 1 + tracks.stream().mapToInt(PoseTrack::size).sum() / MOST;
    for (PoseTrack track : tracks) {
      for (int i = 0; i < track.size(); i += stride) {
        int j = track.after(i, span);
        if (j >= 0) {
          rates.add(new Rate(track.times()[i], track.times()[j], track.meanRate(i, j)));
        }
      }
    }
    if (!rates.isEmpty()) {
      double[] speeds = rates.stream().mapToDouble(rate -> rate.camera.norm()).sorted().toArray();
      double limit = 3 * speeds[speeds.length * 9 / 10] + 0.5;
      rates.removeIf(rate -> rate.camera.norm() > limit);
    }
    return new TurnRates(gyro, span, rates);
  }

  int size() {
    return rates.size();
  }

  /** Those that the gyroscope has too, if its clock is this. */
  Pairs pairs(ImuClock clock) {
    Pairs pairs = new Pairs(new ArrayList<>(), new ArrayList<>());
    for (Rate rate : rates) {
      Vec3 measured = gyro.meanRate(clock.imuTime(rate.from), clock.imuTime(rate.to));
      if (measured != null) {
        pairs.camera.add(rate.camera);
        pairs.imu.add(measured);
      }
    }
    return pairs;
  }

  /** Whether a calibration predicts the camera's turns, apart from a constant bias. */
  boolean agreeWith(ImuCalibration calibration) {
    Pairs pairs = pairs(calibration.clock());
    SO3 cameraFromImu = calibration.rotation().inverse();
    List<Vec3> errors =
        IntStream.range(0, pairs.imu.size())
            .mapToObj(i -> cameraFromImu.apply(pairs.imu.get(i)).minus(pairs.camera.get(i)))
            .toList();
    double jitter = 0.03;
    return !errors.isEmpty()
        && mean(errors).norm() < 0.3
        && spread(errors) < 0.5 * spread(pairs.camera) + jitter;
  }

  static Vec3 mean(List<Vec3> values) {
    return values.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / values.size());
  }

  private static double spread(List<Vec3> values) {
    Vec3 mean = mean(values);
    return Robust.median(values.stream().mapToDouble(mean::distanceTo).toArray());
  }
}
