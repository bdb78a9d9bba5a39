package org.semidense.mapping.refine;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.MapState;

class ZoomStepTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1.002, 0.99, 1.5})
  void jacobianMatchesCentralDifferences(double zoom) {
    MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
    Keyframe second = Scene.keyframe(1, Sim3.IDENTITY);
    map.add(Scene.keyframe(0, Sim3.IDENTITY), 0);
    map.add(second.withImage(second.image().zoomed(zoom)), 1);
    BundleState state =
        new BundleState(
            new BundleProblem(map, BundleSettings.DEFAULT, List.of())
                .free(new KeyframeZoom(0))
                .free(new KeyframeZoom(1)));
    ZoomStep step = new ZoomStep(0, 1, ZoomStep.TIGHT, BundleSettings.DEFAULT);

    Jacobians.assertMatches(
        step.linearise(state).jacobian(), delta -> step.linearise(state.plus(delta)).errors());
  }
}
