package org.semidense.engine.pipeline;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;

/** Scores a map against a known path. */
final class Runs {
  private Runs() {}

  /** The ATE over every frame, after a Sim3 alignment. */
  static double ate(MapSnapshot map, DoubleFunction<SE3> worldFromCameraAt) {
    List<PosedFrame> frames =
        map.frames().stream().sorted(Comparator.comparingDouble(PosedFrame::timestamp)).toList();
    double[] stamps = frames.stream().mapToDouble(PosedFrame::timestamp).toArray();
    return Alignment.SIM3
        .ate(
            new PosePairs(
                Trajectory.of(stamps, i -> worldFromCameraAt.apply(stamps[i])),
                Trajectory.of(stamps, i -> map.worldFromFrame(frames.get(i)))))
        .rmse();
  }
}
