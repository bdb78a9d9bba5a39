package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;
import org.semidense.trajectory.spline.Mat3;

/**
 * A track's scale and gravity by linear least squares, once the clock and rotation are known. Over
 * three frames, the change in mean velocity is the acceleration under a triangular window h, so no
 * velocity is needed:
 *
 * <pre>s D[camera position] - D[R] lever = integral of h (R f + g)</pre>
 *
 * where D is that change, R the IMU's rotation in the map and f the accelerometer's reading.
 *
 * @param scale metres for each of the map's units; negative if the two sensors disagree in sign
 * @param scaleSigma its standard deviation, in the same units
 * @param up in the map's frame
 * @param misfit the root mean square of what is left, in m/s^2
 */
public record GravityAlignment(
    PoseTrack track, double scale, double scaleSigma, Vec3 up, double misfit) {
  /** Seconds from one of the three frames to the next: long against jitter, short against drift. */
  private static final double SPAN = 0.29;

  private static final int FEWEST_TRIPLES = 10;
  private static final int LEVER = 4;

  /** Each divided by the window's area, so in units of acceleration. */
  private record Triple(Vec3 camera, Mat3 rotation, Vec3 force) {
    DMatrixRMaj jacobian() {
      DMatrixRMaj jacobian = new DMatrixRMaj(3, 7);
      CommonOps_DDRM.insert(new DMatrixRMaj(camera.toArray()), jacobian, 0, 0);
      Mat3.IDENTITY.insertInto(jacobian, 0, 1);
      rotation.times(-1).insertInto(jacobian, 0, LEVER);
      return jacobian;
    }
  }

  /** Whether the two sensors felt the same accelerations, beyond what chance would give. */
  public boolean isSignificant() {
    return scale > 4 * scaleSigma;
  }

  /** Empty if the track is too short. */
  static Optional<GravityAlignment> of(
      ImuSamples samples, PoseTrack track, ImuCalibration calibration) {
    List<Triple> triples = triples(samples, track, calibration);
    if (triples.size() < FEWEST_TRIPLES) {
      return Optional.empty();
    }
    double[] x = new double[7];
    double[] errors = new double[triples.size()];
    double typical = 0.05;
    double scaleVariance = 0;

    for (int round = 0; round < 4; round++) {
      NormalEquations system =
          new NormalEquations(x.length)
              .stiffen(0, 1, 1e-12)
              .stiffen(LEVER, x.length, 1 / (0.05 * 0.05));
      for (int i = 0; i < errors.length; i++) {
        Triple triple = triples.get(i);
        double[] error = error(triple, new double[7], calibration).toArray();
        system.add(triple.jacobian(), error, 1 / (typical * typical + errors[i] * errors[i] / 9));
      }
      Optional<double[]> solved = system.step(0);
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      x = solved.get();
      for (int i = 0; i < errors.length; i++) {
        errors[i] = error(triples.get(i), x, calibration).norm();
      }
      scaleVariance = system.covariance().get(0, 0);
      typical = Math.max(0.003, Robust.median(errors) / 1.5);
    }
    // Neighbouring triples overlap, so there are fewer independent ones than were counted.
    double overlap = Math.max(1, 2 * SPAN * track.size() / (track.end() - track.start()));
    double misfit = Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElse(0));
    Vec3 up = Vec3.of(x, 1);
    return up.norm() > 0
        ? Optional.of(
            new GravityAlignment(
                track, x[0], Math.sqrt(scaleVariance * overlap), up.normalized(), misfit))
        : Optional.empty();
  }

  /** The unknowns are the scale, minus gravity, and a correction to the lever. */
  private static Vec3 error(Triple triple, double[] x, ImuCalibration calibration) {
    Vec3 swing = triple.rotation.times(calibration.lever().plus(Vec3.of(x, LEVER)));
    return triple.camera.times(x[0]).minus(swing).plus(Vec3.of(x, 1)).minus(triple.force);
  }

  private static List<Triple> triples(
      ImuSamples samples, PoseTrack track, ImuCalibration calibration) {
    ImuClock clock = calibration.clock();
    SO3 cameraFromImu = calibration.rotation().inverse();
    int first = Series.before(samples.times(), clock.imuTime(track.start()));
    Vec3[] forces =
        new Vec3[Series.before(samples.times(), clock.imuTime(track.end())) + 2 - first];
    for (int n = 0; n < forces.length; n++) {
      SO3 rotation =
          track.at(clock.cameraTime(samples.times()[first + n])).rotation().times(cameraFromImu);
      forces[n] =
          rotation.apply(samples.accelerometer().get(first + n).minus(calibration.accelBias()));
    }
    List<Triple> triples = new ArrayList<>();
    double[] times = track.times();
    for (int i = 0; i < track.size(); i++) {
      int j = track.after(i, SPAN);
      int k = track.after(j, SPAN);
      if (k < 0 || !samples.covers(clock.imuTime(times[i]), clock.imuTime(times[k]))) {
        continue;
      }
      double early = times[j] - times[i];
      double late = times[k] - times[j];
      Vec3 force = Vec3.ZERO;
      double area = 0;
      int last = Series.before(samples.times(), clock.imuTime(times[k]));
      for (int n = Series.before(samples.times(), clock.imuTime(times[i])) + 1; n <= last; n++) {
        double time = clock.cameraTime(samples.times()[n]);
        double height = Math.min((time - times[i]) / early, (times[k] - time) / late);
        force = force.plus(forces[n - first].times(height));
        area += height;
      }
      int[] frames = {i, j, k};
      double[] weights = {1 / early, -1 / early - 1 / late, 1 / late};
      Vec3 camera = Vec3.ZERO;
      Mat3 rotation = Mat3.ZERO;
      for (int n = 0; n < 3; n++) {
        double weight = weights[n] * 2 / (early + late);
        camera = camera.plus(track.position(frames[n]).times(weight));
        rotation =
            rotation.plus(Mat3.of(track.rotation(frames[n]).times(cameraFromImu)).times(weight));
      }
      triples.add(new Triple(camera, rotation, force.times(1 / area)));
    }
    return triples;
  }
}
