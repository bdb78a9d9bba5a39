package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The clock and the rotation from angular rates alone, with no first guess: {@code gyro(t + offset)
 * = gain * R * camera(t) + bias}. At each offset the best R is that of the orthogonal Procrustes
 * problem, and the offset is the one that leaves least unexplained.
 *
 * @param calibration with no lever, and its gyroscope bias in rad/s
 * @param gain of the gyroscope against the camera: 1 for rad/s
 * @param unexplained the share of the rates' variance that is left
 * @param mainAxis what the IMU turned about most, in its own axes
 * @param twistSigma how well the rotation about that axis is known, in radians
 */
record RateAlignment(
    ImuCalibration calibration, double gain, double unexplained, Vec3 mainAxis, double twistSigma) {

  /** Rates are means over this many seconds: longer quiets the poses' jitter, but blurs a shake. */
  private static final double SPAN = 0.095;

  private static final double SEARCH_STEP = 0.01;
  private static final int FEWEST_RATES = 15;
  private static final int MOST_RATES = 400;
  private static final double MOST_UNEXPLAINED = 0.3;

  /** Repetitive motion fits at several offsets. The best must leave this many times less. */
  private static final double LEAD = 2;

  private record Rate(double from, double to, Vec3 camera) {}

  /** The match between two offsets, if there is a clear one. */
  static Optional<RateAlignment> search(
      ImuSamples samples, List<PoseTrack> tracks, double lowest, double highest) {
    List<Rate> rates = rates(tracks);
    if (rates.size() < FEWEST_RATES) {
      return Optional.empty();
    }
    GyroIntegral gyro = new GyroIntegral(samples);
    double[] left = new double[(int) ((highest - lowest) / SEARCH_STEP) + 1];
    int best = 0;
    for (int i = 0; i < left.length; i++) {
      left[i] = fit(gyro, rates, lowest + i * SEARCH_STEP).map(f -> f.unexplained).orElse(1.0);
      best = left[i] < left[best] ? i : best;
    }
    if (best == 0 || best == left.length - 1 || left[best] > MOST_UNEXPLAINED) {
      return Optional.empty();
    }
    for (int i = 1; i + 1 < left.length; i++) {
      boolean rival = Math.abs(i - best) * SEARCH_STEP > SPAN;
      if (rival && left[i] <= Math.min(left[i - 1], left[i + 1]) && left[i] < LEAD * left[best]) {
        return Optional.empty();
      }
    }
    double bend = left[best - 1] - 2 * left[best] + left[best + 1];
    double vertex = bend > 0 ? (left[best - 1] - left[best + 1]) / (2 * bend) : 0;
    return fit(gyro, rates, lowest + (best + vertex) * SEARCH_STEP);
  }

  /** Whether a calibration predicts the camera's turns, apart from a constant bias. */
  static boolean agrees(ImuSamples samples, List<PoseTrack> tracks, ImuCalibration calibration) {
    List<Vec3> errors = new ArrayList<>();
    List<Vec3> seen = new ArrayList<>();
    for (Rate rate : rates(tracks)) {
      Optional<SO3> turn = calibration.cameraTurn(samples, rate.from, rate.to);
      if (turn.isPresent()) {
        errors.add(turn.get().rotationVector().times(1 / (rate.to - rate.from)).minus(rate.camera));
        seen.add(rate.camera);
      }
    }
    double jitter = 0.03;
    return !seen.isEmpty()
        && mean(errors).norm() < 0.3
        && spread(errors) < 0.5 * spread(seen) + jitter;
  }

  private static double spread(List<Vec3> values) {
    Vec3 mean = mean(values);
    return Robust.median(values.stream().mapToDouble(mean::distanceTo).toArray());
  }

  private static Vec3 mean(List<Vec3> values) {
    return values.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / values.size());
  }

  /** The camera's rates, less those that a wrong pose has made absurd. */
  private static List<Rate> rates(List<PoseTrack> tracks) {
    List<Rate> rates = new ArrayList<>();
    int stride = 1 + tracks.stream().mapToInt(PoseTrack::size).sum() / MOST_RATES;
    for (PoseTrack track : tracks) {
      for (int i = 0; i < track.size(); i += stride) {
        int j = track.after(i, SPAN);
        if (j >= 0) {
          Vec3 turn = track.rotation(i).inverse().times(track.rotation(j)).rotationVector();
          double from = track.times()[i];
          double to = track.times()[j];
          rates.add(new Rate(from, to, turn.times(1 / (to - from))));
        }
      }
    }
    if (!rates.isEmpty()) {
      double[] speeds = rates.stream().mapToDouble(rate -> rate.camera.norm()).sorted().toArray();
      double limit = 3 * speeds[speeds.length * 9 / 10] + 0.5;
      rates.removeIf(rate -> rate.camera.norm() > limit);
    }
    return rates;
  }

  private static Optional<RateAlignment> fit(GyroIntegral gyro, List<Rate> rates, double offset) {
    List<Vec3> camera = new ArrayList<>();
    List<Vec3> imu = new ArrayList<>();
    for (Rate rate : rates) {
      Vec3 measured = gyro.meanRate(rate.from + offset, rate.to + offset);
      if (measured != null) {
        camera.add(rate.camera);
        imu.add(measured);
      }
    }
    if (imu.size() < Math.max(FEWEST_RATES, rates.size() / 4)) {
      return Optional.empty();
    }
    Vec3 cameraMean = mean(camera);
    Vec3 imuMean = mean(imu);
    DMatrixRMaj cross = new DMatrixRMaj(3, 3);
    double cameraPower = 0;
    double imuPower = 0;
    for (int i = 0; i < imu.size(); i++) {
      double[] a = imu.get(i).minus(imuMean).toArray();
      double[] b = camera.get(i).minus(cameraMean).toArray();
      for (int k = 0; k < 3; k++) {
        imuPower += a[k] * a[k];
        cameraPower += b[k] * b[k];
        for (int l = 0; l < 3; l++) {
          cross.data[3 * k + l] += a[k] * b[l];
        }
      }
    }
    DMatrixRMaj u = new DMatrixRMaj(3, 3);
    DGrowArray sizes = new DGrowArray(3);
    DMatrixRMaj vt = new DMatrixRMaj(3, 3);
    if (!(imuPower * cameraPower > 0) || !SingularOps_DDRM.svd(cross, u, sizes, vt)) {
      return Optional.empty();
    }
    double handedness = Math.signum(CommonOps_DDRM.det(u) * CommonOps_DDRM.det(vt));
    CommonOps_DDRM.multRows(new double[] {1, 1, handedness}, vt);
    SO3 rotation = SO3.fromMatrix(CommonOps_DDRM.mult(u, vt, null).data);
    double across = sizes.get(1) + handedness * sizes.get(2);
    double matched = sizes.get(0) + across;
    double unexplained = Math.max(1e-6, 1 - matched * matched / (imuPower * cameraPower));
    double gain = imuPower / matched;
    Vec3 bias = imuMean.times(1 / gain).minus(rotation.apply(cameraMean));
    // Noise alone lends the weak axes some correlation, which tells nothing.
    double noise = unexplained * matched;
    double twistVariance = noise / imu.size() / Math.max(1e-12, across - noise / 3);
    return Optional.of(
        new RateAlignment(
            new ImuCalibration(new SE3(rotation, Vec3.ZERO), offset, bias, Vec3.ZERO),
            gain,
            unexplained,
            new Vec3(u.get(0, 0), u.get(1, 0), u.get(2, 0)),
            Math.sqrt(twistVariance)));
  }
}
