package org.semidense.trajectory.evaluation;

import java.util.List;
import org.semidense.core.lie.SE3;

/** The two poses of one instant, each in its own world. The time is on the truth's clock. */
record StampPair(double time, SE3 truth, SE3 estimate) {

  static PosePairs toPairs(List<StampPair> matches) {
    double[] times = matches.stream().mapToDouble(StampPair::time).toArray();
    return new PosePairs(
        Trajectory.of(times, i -> matches.get(i).truth()),
        Trajectory.of(times, i -> matches.get(i).estimate()));
  }
}
