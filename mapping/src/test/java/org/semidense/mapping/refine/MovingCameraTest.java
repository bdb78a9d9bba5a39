package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.MapState;

class MovingCameraTest {
  @Test
  void anEarlierRecordingsKeyframeKeepsItsLensAndRows() {
    KeyframeOptics saved = new KeyframeOptics(-0.01, 0.03, new RowTimes(0, 1, 0, 0));
    Keyframe keyframe = Scene.keyframe(0, Sim3.IDENTITY).withOptics(saved);
    MapState map =
        new MapState(new MapSnapshot(List.of(keyframe), List.of(), List.of()), Scene.ROWS, 0);
    map.add(Scene.keyframe(1, Sim3.IDENTITY), 0);
    RowTimes found = new RowTimes(0, -1, 0, 0);
    map.setRows(found);

    MovingCamera earlier = MovingCamera.of(map.node(0), map);

    assertThat(earlier.optics().stretch(1, 0)).isCloseTo(1.02, within(1e-12));
    assertThat(earlier.ownRows()).isEqualTo(saved.rows());
    assertThat(map.snapshot().keyframe(1).rowsOr(Scene.ROWS)).isEqualTo(found);
  }
}
