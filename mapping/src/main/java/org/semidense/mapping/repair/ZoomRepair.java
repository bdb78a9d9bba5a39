package org.semidense.mapping.repair;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.semidense.mapping.refine.BundleAdjustment;
import org.semidense.mapping.refine.Linker;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Recovers what tracking missed of a zoom. Its depths bend to suit the wrong focal length, and only
 * the landmarks that agree with it are found, so adjusting and searching again take turns.
 */
public final class ZoomRepair {
  private static final int MOST_ROUNDS = 4;

  /** A keyframe whose focal length moved this much against the one before is searched again. */
  private static final double MOVED = 0.01;

  /** Focal lengths that differ by this factor need no trial. */
  private static final double BEYOND_DOUBT = 1.15;

  /** A zoom stays if one focal length raises the reprojection errors' cost by this share. */
  private static final double LEAST_GAIN = 0.1;

  private ZoomRepair() {}

  /** Does nothing for a fixed lens. */
  public static void run(MapState map, Linker linker, Refiner refiner, boolean guessedLens) {
    if (map.frames().hasZoomed()) {
      recover(map, linker, refiner, guessedLens);
      dropIfNeedless(map, refiner, guessedLens);
    }
  }

  private static void recover(MapState map, Linker linker, Refiner refiner, boolean guessedLens) {
    List<Node> own =
        map.nodes().stream().filter(node -> node.isOwn() && node.isFinished()).toList();
    for (int round = 0; round < MOST_ROUNDS && own.size() > 1; round++) {
      double[] before = steps(own);
      refiner.loosenZooms(guessedLens);
      double[] after = steps(own);
      List<Node> moved =
          IntStream.range(0, after.length)
              .filter(i -> Math.abs(after[i] - before[i]) > MOVED)
              .mapToObj(i -> own.get(i + 1))
              .toList();
      if (moved.isEmpty()) {
        return;
      }
      moved.forEach(linker::relink);
    }
  }

  /** A bare wall or a stabiliser can pass for a slight zoom. One focal length then does as well. */
  private static void dropIfNeedless(MapState map, Refiner refiner, boolean guessedLens) {
    DoubleSummaryStatistics focals =
        map.nodes().stream()
            .filter(Node::isOwn)
            .mapToDouble(node -> node.keyframe().camera().fx())
            .summaryStatistics();
    if (focals.getMax() > BEYOND_DOUBT * focals.getMin()) {
      return;
    }
    Runnable undo = map.checkpoint();
    double zooming = BundleAdjustment.reprojectionCost(map);
    refiner.holdZoom(guessedLens);
    if (BundleAdjustment.reprojectionCost(map) > (1 + LEAST_GAIN) * zooming) {
      undo.run();
    }
  }

  /** The logarithm of each keyframe's focal length over that of the one before. */
  private static double[] steps(List<Node> nodes) {
    return IntStream.range(1, nodes.size())
        .mapToDouble(
            i ->
                Math.log(
                    nodes.get(i).keyframe().camera().fx()
                        / nodes.get(i - 1).keyframe().camera().fx()))
        .toArray();
  }
}
