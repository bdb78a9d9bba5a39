package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * A stabilised video shows a virtual camera. It is where the real one is, but each frame is turned
 * by a few degrees, so that it follows only the real camera's slow turns.
 */
final class Stabilisation {
  /** A camera with less than this share of the gyroscope's shake was stabilised. */
  private static final double MOST_SHAKE = 0.75;

  /** In seconds to each side. Over this long, the stabiliser's turns average out. */
  private static final double REACH = 1.5;

  private Stabilisation() {}

  /** Compares how quickly the two sensors' rates change, which needs no mounting. */
  static boolean shows(GyroIntegral gyro, List<PoseTrack> tracks, ImuClock clock) {
    List<Double> seen = new ArrayList<>();
    List<Double> felt = new ArrayList<>();
    for (PoseTrack track : tracks) {
      double[] times = Arrays.stream(track.times()).map(clock::imuTime).toArray();
      for (int i = 0; i < track.size(); i++) {
        int j = track.after(i, TurnRates.SHORT);
        int k = track.after(j, TurnRates.SHORT);
        Vec3 early = k < 0 ? null : gyro.meanRate(times[i], times[j]);
        Vec3 late = k < 0 ? null : gyro.meanRate(times[j], times[k]);
        if (early != null && late != null) {
          seen.add(track.meanRate(i, j).distanceTo(track.meanRate(j, k)));
          felt.add(early.distanceTo(late));
        }
      }
    }
    return seen.size() >= TurnRates.FEWEST && median(seen) < MOST_SHAKE * median(felt);
  }

  /** The real camera's track: the gyroscope's quick turns on top of the images' slow ones. */
  static PoseTrack undone(PoseTrack track, ImuSamples samples, ImuCalibration calibration) {
    double[] times = track.times();
    SO3[] felt = new SO3[times.length];
    SO3[] mapFromGyro = new SO3[times.length];
    for (int i = 0; i < times.length; i++) {
      felt[i] =
          i == 0
              ? SO3.IDENTITY
              : felt[i - 1].times(
                  calibration
                      .cameraTurn(samples, times[i - 1], times[i])
                      .orElse(track.rotation(i - 1).inverse().times(track.rotation(i))));
      mapFromGyro[i] = track.rotation(i).times(felt[i].inverse());
    }
    List<SE3> poses = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      poses.add(new SE3(smoothed(mapFromGyro, times, i).times(felt[i]), track.position(i)));
    }
    return new PoseTrack(track.map(), times, poses);
  }

  /** The root mean square of the turns between two versions of some tracks, about one axis. */
  static double turnSigma(List<PoseTrack> shown, List<PoseTrack> real) {
    double sum = 0;
    int count = 0;
    for (int n = 0; n < shown.size(); n++) {
      for (int i = 0; i < shown.get(n).size(); i++, count++) {
        sum += Math.pow(shown.get(n).rotation(i).distanceTo(real.get(n).rotation(i)), 2);
      }
    }
    return Math.sqrt(sum / (3 * count));
  }

  /** The value at i of a line through its neighbours, which a gyroscope's bias does not bend. */
  private static SO3 smoothed(SO3[] rotations, double[] times, int i) {
    double[] moments = new double[3];
    Vec3 sum = Vec3.ZERO;
    Vec3 slanted = Vec3.ZERO;
    SO3 back = rotations[i].inverse();
    for (int j = Series.before(times, times[i] - REACH);
        j < times.length && times[j] < times[i] + REACH;
        j++) {
      double t = times[j] - times[i];
      double weight = Math.max(0, 1 - t * t / (REACH * REACH));
      Vec3 offset = back.times(rotations[j]).rotationVector().times(weight);
      moments[0] += weight;
      moments[1] += weight * t;
      moments[2] += weight * t * t;
      sum = sum.plus(offset);
      slanted = slanted.plus(offset.times(t));
    }
    double determinant = moments[0] * moments[2] - moments[1] * moments[1] + 1e-12;
    return rotations[i].times(
        SO3.exp(sum.times(moments[2]).minus(slanted.times(moments[1])).times(1 / determinant)));
  }

  private static double median(List<Double> values) {
    return Robust.median(values.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
