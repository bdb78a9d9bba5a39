package org.semidense.mapping.repair;

import java.util.List;
import java.util.stream.IntStream;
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

  private ZoomRepair() {}

  /** Does nothing for a fixed lens. */
  public static void run(MapState map, Linker linker, Refiner refiner, boolean guessedLens) {
    List<Node> own =
        map.nodes().stream().filter(node -> node.isOwn() && node.isFinished()).toList();
    for (int round = 0;
        round < MOST_ROUNDS && own.size() > 1 && map.frames().hasZoomed();
        round++) {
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
