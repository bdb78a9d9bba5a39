package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;

/** How far apart the two ends of a relative error are. Metres are along the true path. */
public record RelativeStep(double size, Unit unit) {
  public static final RelativeStep ONE_FRAME = new RelativeStep(1, Unit.FRAMES);

  /** A step in seconds or metres may be off by this share. */
  private static final double TOLERANCE = 0.1;

  public enum Unit {
    FRAMES,
    SECONDS,
    METRES
  }

  /** Each step's error: in the truth's units, and in degrees. */
  public record Errors(ErrorStatistics translation, ErrorStatistics rotation) {}

  public RelativeStep {
    if (!(size > 0) || Double.isInfinite(size) || (unit == Unit.FRAMES && size % 1 != 0)) {
      throw new IllegalArgumentException("A step must be positive, and whole in frames: " + size);
    }
  }

  /**
   * The errors {@code (truth_i^-1 truth_j)^-1 (estimate_i^-1 estimate_j)}, from every pair i that
   * has a pair j one step later (Sturm et al. 2012).
   */
  public Errors errors(PosePairs pairs) {
    double[] progress = progress(pairs.truth());
    double[] translations = new double[pairs.size()];
    double[] rotations = new double[pairs.size()];
    double slack = unit == Unit.FRAMES ? 0 : TOLERANCE * size;
    int count = 0;
    for (int i = 0, reached = 0; i < pairs.size(); i++) {
      double goal = progress[i] + size;
      while (reached + 1 < progress.length && progress[reached] < goal) {
        reached++;
      }
      boolean earlier = reached > 0 && goal - progress[reached - 1] <= progress[reached] - goal;
      int j = earlier ? reached - 1 : reached;
      if (j > i && Math.abs(progress[j] - goal) <= slack) {
        SE3 error = motion(pairs.truth(), i, j).inverse().times(motion(pairs.estimate(), i, j));
        translations[count] = error.translation().norm();
        rotations[count++] = Math.toDegrees(error.rotation().angle());
      }
    }
    return new Errors(
        ErrorStatistics.of(Arrays.copyOf(translations, count)),
        ErrorStatistics.of(Arrays.copyOf(rotations, count)));
  }

  private double[] progress(Trajectory truth) {
    return switch (unit) {
      case FRAMES -> IntStream.range(0, truth.size()).asDoubleStream().toArray();
      case SECONDS -> IntStream.range(0, truth.size()).mapToDouble(truth::stamp).toArray();
      case METRES -> truth.distances();
    };
  }

  private static SE3 motion(Trajectory path, int from, int to) {
    return path.pose(from).inverse().times(path.pose(to));
  }
}
