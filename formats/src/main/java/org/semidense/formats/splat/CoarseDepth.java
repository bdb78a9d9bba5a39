package org.semidense.formats.splat;

import java.util.Arrays;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.formats.output.CloudPoints;

/**
 * A smooth guess of the inverse depth along every ray of a frame. The camera travels little during
 * a readout, so this is enough to undo that travel, and it tears no edge.
 */
final class CoarseDepth {
  private static final int CELLS = 16;
  private static final int SAMPLES = 4000;

  /** Far from any point, the mean of all takes over. */
  private static final double PRIOR_WEIGHT = 0.1;

  private final Pinhole grid;
  private final double[] inverseDepths = new double[CELLS * CELLS];

  /** From a keyframe's points, as a frame near it sees them. Depths are in the world's unit. */
  CoarseDepth(Keyframe keyframe, SE3 worldFromFrame) {
    Pinhole coarse = keyframe.camera().resized(CELLS, CELLS);
    grid =
        new Pinhole(CELLS, CELLS, coarse.fx(), coarse.fy(), (CELLS - 1) / 2.0, (CELLS - 1) / 2.0);
    double[] sums = new double[CELLS * CELLS];
    double[] counts = new double[CELLS * CELLS];
    CloudPoints.forEach(
        keyframe,
        worldFromFrame.inverse().toSim3().times(keyframe.worldFromKeyframe()),
        CloudPoints.stride(List.of(keyframe), SAMPLES),
        (x, y, z, rgb) -> {
          Vec3 point = new Vec3(x, y, z);
          if (z > 0 && grid.contains(grid.u(point), grid.v(point), -0.49)) {
            int cell = ((int) (grid.v(point) + 0.5)) * CELLS + (int) (grid.u(point) + 0.5);
            sums[cell] += 1 / z;
            counts[cell]++;
          }
        });
    double mean = Arrays.stream(sums).sum() / Math.max(1, Arrays.stream(counts).sum());
    Arrays.setAll(
        inverseDepths,
        cell ->
            (blurred(sums, cell) + PRIOR_WEIGHT * mean) / (blurred(counts, cell) + PRIOR_WEIGHT));
  }

  double inverseDepth(double x, double y) {
    double u = Math.max(0, Math.min(CELLS - 1.001, grid.fx() * x + grid.cx()));
    double v = Math.max(0, Math.min(CELLS - 1.001, grid.fy() * y + grid.cy()));
    return Bilinear.at(inverseDepths, CELLS, u, v);
  }

  /** The kernel's long tails fill the regions that have no points from their surroundings. */
  private static double blurred(double[] cells, int centre) {
    double sum = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      int across = cell % CELLS - centre % CELLS;
      int down = cell / CELLS - centre / CELLS;
      double spread = 1 + across * across + down * down;
      sum += cells[cell] / (spread * spread);
    }
    return sum;
  }
}
