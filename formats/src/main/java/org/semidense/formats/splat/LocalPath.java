package org.semidense.formats.splat;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.Twist;

/** The camera's path around one frame: Lagrange's polynomial through its neighbours' poses. */
final class LocalPath {
  /** As many frames on each side as the refinement took for the rows' poses. */
  private static final int REACH = 2;

  /** In seconds. Frames further apart say nothing about the motion within one readout. */
  private static final double LONGEST_STEP = 0.25;

  private final List<Double> times = new ArrayList<>();
  private final List<Twist> offsets = new ArrayList<>();

  /** {@code frames} are of one recording and one map, by time. */
  LocalPath(MapSnapshot map, List<PosedFrame> frames, int index) {
    PosedFrame centre = frames.get(index);
    SE3 frameFromWorld = map.worldFromFrame(centre).inverse();
    for (int side = -1; side <= 1; side += 2) {
      for (int i = index + side;
          i >= 0 && i < frames.size() && Math.abs(i - index) <= REACH;
          i += side) {
        double step = Math.abs(frames.get(i).timestamp() - frames.get(i - side).timestamp());
        if (step == 0 || step > LONGEST_STEP) {
          break;
        }
        times.add(frames.get(i).timestamp() - centre.timestamp());
        offsets.add(Twist.of(frameFromWorld.times(map.worldFromFrame(frames.get(i)))));
      }
    }
  }

  /** The camera's pose in the frame, this many seconds after its stamp. */
  SE3 at(double seconds) {
    Twist sum = Twist.ZERO;
    for (int j = 0; j < times.size(); j++) {
      double weight = seconds / times.get(j);
      for (int k = 0; k < times.size(); k++) {
        weight *= k == j ? 1 : (seconds - times.get(k)) / (times.get(j) - times.get(k));
      }
      sum = sum.plus(offsets.get(j).times(weight));
    }
    return sum.exp();
  }
}
