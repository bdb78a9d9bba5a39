package org.semidense.trajectory.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.semidense.core.lie.SE3;
import org.semidense.trajectory.evaluation.Trajectory;

/** A trajectory as splines, one for each run of poses without a gap, to be read at any rate. */
public final class PathResampler {
  /**
   * In seconds. Knots closer than this would follow the poses' jitter, and spoil the velocities.
   */
  private static final double SHORTEST_KNOT_INTERVAL = 0.05;

  /** Two poses missing in a row are bridged by default, and three are a gap. */
  private static final double GAP_INTERVALS = 3.5;

  /** Stamps are written to a microsecond. */
  private static final double ROUNDING = 1e-6;

  private final List<Piece> pieces = new ArrayList<>();

  private record Piece(double start, double end, SE3Spline spline) {}

  /** A moment of the resampled trajectory. */
  public record Sample(double time, Motion motion) {}

  /**
   * Fits the splines. Of poses with the same stamp the first is used, and one that stands alone
   * between gaps is left out.
   *
   * @param longestStep between two poses, in seconds, that is not a gap; empty to go by their rate
   */
  public PathResampler(Trajectory trajectory, OptionalDouble longestStep) {
    int[] distinct =
        IntStream.range(0, trajectory.size())
            .filter(i -> i == 0 || trajectory.stamp(i) > trajectory.stamp(i - 1))
            .toArray();
    if (distinct.length < 2) {
      return;
    }
    double[] times = Arrays.stream(distinct).mapToDouble(trajectory::stamp).toArray();
    List<SE3> poses = Arrays.stream(distinct).mapToObj(trajectory::pose).toList();
    double[] steps = new double[times.length - 1];
    Arrays.setAll(steps, i -> times[i + 1] - times[i]);
    double usual = Arrays.stream(steps).sorted().toArray()[(steps.length - 1) / 2];
    double gap = longestStep.orElse(Math.max(SHORTEST_KNOT_INTERVAL, GAP_INTERVALS * usual));
    int first = 0;
    for (int i = 0; i < times.length; i++) {
      if (i == steps.length || steps[i] > gap) {
        if (i > first) {
          // Very uneven stamps must not ask for far more knots than there are poses.
          double sparsest = (times[i] - times[first]) / (4 * (i - first));
          SE3Spline spline =
              SplineFit.through(
                  Arrays.copyOfRange(times, first, i + 1),
                  poses.subList(first, i + 1),
                  Math.max(SHORTEST_KNOT_INTERVAL, Math.max(usual, sparsest)));
          pieces.add(new Piece(times[first], times[i], spline));
        }
        first = i + 1;
      }
    }
  }

  /** How many runs of poses there are: one more than the gaps. */
  public int pieces() {
    return pieces.size();
  }

  /** The seconds that they cover together. */
  public double duration() {
    return pieces.stream().mapToDouble(piece -> piece.end - piece.start).sum();
  }

  /** The ticks of one clock that starts at the first pose, but for those that fall in a gap. */
  public Stream<Sample> at(double rate) {
    return pieces.stream()
        .flatMap(
            piece -> {
              double origin = pieces.get(0).start;
              long first = (long) Math.ceil((piece.start - origin - ROUNDING) * rate);
              long last = (long) Math.floor((piece.end - origin + ROUNDING) * rate);
              return LongStream.rangeClosed(first, last)
                  .mapToDouble(tick -> origin + tick / rate)
                  .mapToObj(time -> new Sample(time, piece.spline.at(time)));
            });
  }
}
