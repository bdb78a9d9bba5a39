package org.semidense.trajectory.imu;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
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

  private static final double MOST_UNEXPLAINED = 0.3;
  private static final double MOST_GAIN_ERROR = 0.25;

  /** Repetitive motion fits at several offsets. The best must leave this many times less. */
  private static final double LEAD = 2;

  /**
   * The match among the shifts of a clock from {@code lowest} to {@code highest}, if one is clear.
   */
  static Optional<RateAlignment> search(
      TurnRates rates, ImuClock clock, double lowest, double highest) {
    if (rates.size() < TurnRates.FEWEST || highest <= lowest) {
      return Optional.empty();
    }
    double step = rates.span / 9.5;
    double[] left = new double[(int) ((highest - lowest) / step) + 1];
    int best = 0;
    for (int i = 0; i < left.length; i++) {
      left[i] = fit(rates, clock.plus(lowest + i * step, 0)).map(f -> f.unexplained).orElse(1.0);
      best = left[i] < left[best] ? i : best;
    }
    if (best == 0 || best == left.length - 1 || left[best] > MOST_UNEXPLAINED) {
      return Optional.empty();
    }
    for (int i = 1; i + 1 < left.length; i++) {
      boolean rival = Math.abs(i - best) * step > rates.span;
      if (rival && left[i] <= Math.min(left[i - 1], left[i + 1]) && left[i] < LEAD * left[best]) {
        return Optional.empty();
      }
    }
    return fit(rates, clock.plus(lowest + best * step, 0));
  }

  /** Whether the gyroscope turned as the camera did, in radians or in degrees. */
  boolean isMatch() {
    return unexplained <= MOST_UNEXPLAINED
        && (Math.abs(gain - 1) < MOST_GAIN_ERROR || isInDegrees());
  }

  boolean isInDegrees() {
    return Math.abs(Math.toRadians(gain) - 1) < MOST_GAIN_ERROR;
  }

  /** Empty if too few of the rates have samples. */
  static Optional<RateAlignment> fit(TurnRates rates, ImuClock clock) {
    TurnRates.Pairs pairs = rates.pairs(clock);
    List<Vec3> camera = pairs.camera();
    List<Vec3> imu = pairs.imu();
    if (imu.size() < Math.max(TurnRates.FEWEST, rates.size() / 4)) {
      return Optional.empty();
    }
    Vec3 cameraMean = TurnRates.mean(camera);
    Vec3 imuMean = TurnRates.mean(imu);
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
    Vec3 bias = imuMean.times(gain > 10 ? Math.toRadians(1) : 1).minus(rotation.apply(cameraMean));
    // Noise alone lends the weak axes some correlation, which tells nothing.
    double noise = unexplained * matched;
    double twistVariance = noise / imu.size() / Math.max(1e-12, across - noise / 3);
    return Optional.of(
        new RateAlignment(
            new ImuCalibration(new SE3(rotation, Vec3.ZERO), clock, bias, Vec3.ZERO),
            gain,
            unexplained,
            new Vec3(u.get(0, 0), u.get(1, 0), u.get(2, 0)),
            Math.sqrt(twistVariance)));
  }
}
