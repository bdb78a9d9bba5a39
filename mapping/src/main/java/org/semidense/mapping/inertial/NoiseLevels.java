package org.semidense.mapping.inertial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.geometry.Robust;
import org.semidense.mapping.refine.BundleAdjustment;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.trajectory.imu.ImuNoise;

/**
 * How noisy each kind of residual really is, as a multiple of what was stated. Nobody knows a rig's
 * vibration or a video's jitter beforehand, so they are learnt as variance components: a variance
 * becomes its residuals' sum of squares over their redundancy, the rows that the fit has not used
 * up.
 */
@SuppressWarnings("EnumOrdinal") // Its arrays have a place for each source, and are never saved.
final class NoiseLevels {
  /** The kinds, each with its least level. An IMU is never better than stated. */
  enum Source {
    GYROSCOPE(1),
    ACCELEROMETER(1),
    /** Frames that are posed by their observations. */
    OBSERVED(0.3),
    /** Frames that have only their tracked pose, which is stated as very rough. */
    TRACKED(0.02);

    final double floor;

    Source(double floor) {
      this.floor = floor;
    }
  }

  /** Some rows of a factor, all of one kind. */
  record Rows(Source source, LinearFactor factor, int from, int to) {}

  /** The Cauchy kernel's squared width for the IMU's nine errors: three times the usual error. */
  private static final double LEAST_WIDTH = 81;

  /** The level so far counts as this many rows, which decides where the data say nothing. */
  private static final double EARLIER_ROWS = 3;

  /** No factor counts for more than this many times the median of its kind. */
  private static final double CAP = 4;

  /**
   * Observations also share errors that no frame's jitter shows, so they overstate what they know
   * at least this many times.
   */
  private static final double SHARED_ERRORS = 12;

  private final ImuNoise stated;
  private final double[] levels = {1, 1, 1, 1};
  private double inertialWidth = LEAST_WIDTH;
  private double weight = 1;

  NoiseLevels(ImuNoise stated) {
    this.stated = stated;
  }

  ImuNoise stated() {
    return stated;
  }

  double of(Source source) {
    return levels[source.ordinal()];
  }

  double gyroscope() {
    return stated.gyroscope() * of(Source.GYROSCOPE);
  }

  double accelerometer() {
    return stated.accelerometer() * of(Source.ACCELEROMETER);
  }

  double inertialWidth() {
    return inertialWidth;
  }

  /** Of a squared error of one standard deviation. */
  double weight() {
    return weight;
  }

  /** Weighs all against observations, whose stated noise is too low by their level. */
  void weighAgainstObservations(boolean present) {
    weight = present ? Math.max(SHARED_ERRORS, Math.pow(of(Source.OBSERVED), 2)) : 1;
  }

  /** Widens the kernel while the IMU fits badly throughout, as it does at a rough start. */
  void widenTo(double[] squaredErrors) {
    inertialWidth = Math.max(LEAST_WIDTH, 9 * Robust.median(squaredErrors));
  }

  /**
   * Learns from the residuals of a solved problem. The rows that the fit has used up are the trace
   * of J C J', which z' J C J' z estimates for random signs z (Hutchinson 1989).
   *
   * @return the largest change of a level, as the logarithm of its ratio
   */
  double learn(List<Rows> all, BundleProblem problem, BundleAdjustment solved) {
    Random signs = new Random(1);
    double[][] probes = new double[levels.length][problem.size()];
    List<DoubleStream.Builder> squares =
        Stream.generate(DoubleStream::builder).limit(levels.length).toList();
    double[] counts = new double[levels.length];
    for (Rows rows : all) {
      int kind = rows.source.ordinal();
      double[] errors = rows.factor.errors();
      double[] z = new double[errors.length];
      double trust = rows.factor.trust();
      double squared = 0;
      for (int row = rows.from; row < rows.to; row++) {
        z[row] = (signs.nextBoolean() ? 1 : -1) * Math.sqrt(trust);
        squared += errors[row] * errors[row];
        counts[kind]++;
      }
      squares.get(kind).add(squared);
      rows.factor.addRows(z, problem, probes[kind]);
    }
    Optional<DMatrixRMaj> used = solved.covariance(List.of(probes));
    double change = 0;
    for (int kind = 0; kind < levels.length && used.isPresent(); kind++) {
      double redundancy = Math.max(0, counts[kind] - used.get().get(kind, kind));
      double ratio =
          Math.sqrt(
              (cappedSum(squares.get(kind).build().toArray()) + EARLIER_ROWS)
                  / (redundancy + EARLIER_ROWS));
      double next = Math.max(Source.values()[kind].floor, levels[kind] * ratio);
      change = Math.max(change, Math.abs(Math.log(next / levels[kind])));
      levels[kind] = next;
    }
    return change;
  }

  /** A bad stretch of the images is not to be taken for noise everywhere. */
  private static double cappedSum(double[] squares) {
    double cap = squares.length == 0 ? 0 : CAP * Robust.median(squares);
    return Arrays.stream(squares).map(square -> Math.min(square, cap)).sum();
  }
}
