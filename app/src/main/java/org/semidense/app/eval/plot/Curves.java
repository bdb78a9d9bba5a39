package org.semidense.app.eval.plot;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.data.xy.DefaultXYDataset;
import org.semidense.trajectory.evaluation.Trajectory;

/** Chooses the pairs to draw, so that a figure of a million poses stays small. */
final class Curves {
  /** Stands between two indices that no line may join. */
  static final int BREAK = -1;

  /** A pause breaks the line if it is this many usual intervals long. */
  private static final double PAUSE = 10;

  private Curves() {}

  /** Splits the pairs into runs, and keeps each run's smallest and largest error, and the ends. */
  static int[] thin(Trajectory path, double[] errors, int runs) {
    int size = path.size();
    double[] intervals =
        IntStream.range(1, size).mapToDouble(i -> path.stamp(i) - path.stamp(i - 1)).toArray();
    double pause = Math.max(1, PAUSE * path.usualInterval());
    int runLength = (size + runs - 1) / runs;
    IntStream.Builder kept = IntStream.builder().add(0);
    int next = 1;
    while (next < size) {
      if (intervals[next - 1] > pause) {
        kept.add(next - 1).add(BREAK).add(next);
      }
      int least = next;
      int most = next;
      int end = Math.min(size, next + runLength);
      do {
        least = errors[next] < errors[least] ? next : least;
        most = errors[next] > errors[most] ? next : most;
        next++;
      } while (next < end && intervals[next - 1] <= pause);
      kept.add(Math.min(least, most));
      if (least != most) {
        kept.add(Math.max(least, most));
      }
    }
    return kept.add(size - 1).build().toArray();
  }

  static DefaultXYDataset dataset(int[] indices, IntToDoubleFunction x, IntToDoubleFunction y) {
    DefaultXYDataset dataset = new DefaultXYDataset();
    dataset.addSeries("curve", new double[][] {values(indices, x), values(indices, y)});
    return dataset;
  }

  private static double[] values(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices)
        .mapToDouble(i -> i == BREAK ? Double.NaN : value.applyAsDouble(i))
        .toArray();
  }
}
