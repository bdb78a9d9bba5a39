package org.semidense.mapping.repair;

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
  private static final int MOST_ROUNDS = 6;

  /** A keyframe whose focal length moved this much against the one before is searched again. */
  private static final double MOVED = 0.01;

  /**
   * A lens that tracking took for fixed gets a trial if one step promises this share of the cost.
   */
  private static final double PROMISING = 0.05;

  /** A zoom stays if one focal length raises the reprojection errors' cost by this share. */
  private static final double LEAST_GAIN = 0.1;

  private ZoomRepair() {}

  /** Before the last refinement. Does nothing unless tracking followed a zoom. */
  public static void run(MapState map, Linker linker, Refiner refiner, boolean guessedLens) {
    if (map.frames().hasZoomed()) {
      recover(map, linker, refiner, guessedLens);
      dropIfNeedless(map, refiner, guessedLens);
    }
  }

  /**
   * After it, asks the whole map for a zoom of which tracking noticed nothing. Returns whether it
   * found one, so that the map needs refining again. Otherwise the map is as it was.
   *
   * @param unrefine undoes that refinement. It has bent the lens and the map to suit one focal
   *     length, and free ones would not find their way back
   */
  public static boolean findsUnnoticed(
      MapState map, Linker linker, Refiner refiner, boolean guessedLens, Runnable unrefine) {
    if (map.frames().hasZoomed() || !(refiner.gainOfZooms(guessedLens) > PROMISING)) {
      return false;
    }
    Runnable undo = map.checkpoint();
    unrefine.run();
    recover(map, linker, refiner, guessedLens);
    dropIfNeedless(map, refiner, guessedLens);
    boolean found = map.frames().hasZoomed();
    if (!found) {
      undo.run();
    }
    return found;
  }

  private static void recover(MapState map, Linker linker, Refiner refiner, boolean guessedLens) {
    List<Node> own =
        map.nodes().stream().filter(node -> node.isOwn() && node.isFinished()).toList();
    for (int round = 0; own.size() > 1; round++) {
      double[] before = steps(own);
      refiner.loosenZooms(guessedLens);
      double[] after = steps(own);
      List<Node> moved =
          IntStream.range(0, after.length)
              .filter(i -> Math.abs(after[i] - before[i]) > MOVED)
              .mapToObj(i -> own.get(i + 1))
              .toList();
      // It ends on an adjustment, or new landmarks would count against the zoom.
      if (moved.isEmpty() || round == MOST_ROUNDS) {
        return;
      }
      moved.forEach(linker::relink);
    }
  }

  /** A bare wall or a stabiliser can pass for a slight zoom. One focal length then does as well. */
  private static void dropIfNeedless(MapState map, Refiner refiner, boolean guessedLens) {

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
