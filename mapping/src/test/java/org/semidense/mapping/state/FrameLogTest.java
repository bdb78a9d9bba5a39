package org.semidense.mapping.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.store.FramePose;
import org.semidense.core.testing.Scene;

class FrameLogTest {
  @Test
  void motionIsTheDerivativeOfTheFramesPosesAtUnevenStamps() {
    MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
    map.add(Scene.keyframe(0, Sim3.scaling(2)), 0);
    FrameLog log = new FrameLog(List.of(), 0);
    double[] times = {-0.07, -0.03, 0, 0.04, 0.06};
    for (int i = times.length - 1; i >= 0; i--) {
      double t = times[i];
      log.add(
          new FramePose(
              i,
              5 + t,
              0,
              SE3.exp(0.3 * t + 9 * t * t * t, 0, 0, 0, 0.5 * t + 4 * t * t, 0),
              Observations.NONE,
              1));
    }
    RowMotion motion = log.motion(2, map);
    assertThat(motion.velocity().linear().x()).isCloseTo(0.3, within(1e-9));
    assertThat(motion.velocity().angular().y()).isCloseTo(0.5, within(1e-9));
    assertThat(motion.acceleration().angular().y()).isCloseTo(8, within(1e-7));
  }

  @Test
  void aSnapshotNeverChanges() {
    FrameLog log = new FrameLog(List.of(), 0);
    log.add(new FramePose(0, 1, 0, SE3.IDENTITY, Observations.NONE, 1));
    List<PosedFrame> snapshot = log.snapshot();
    log.add(new FramePose(1, 2, 0, SE3.IDENTITY, Observations.NONE, 1));
    log.replace(
        0, List.of(new FramePose(0, 1, 0, SE3.exp(1, 0, 0, 0, 0, 0), Observations.NONE, 1)));
    assertThat(snapshot).containsExactly(new PosedFrame(0, 1, 0, SE3.IDENTITY, 1));
  }
}
