package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.testing.Scene;

class PickerTest {
  private static final MapScene SCENE = Maps.scene(Maps.row(Sim3.IDENTITY));

  private final ViewOptions options = new ViewOptions();
  private final Viewpoint view = new Navigator().advance(SCENE, null, 800, 500, 1);

  private Selection pickAt(Vec3 point, double below) {
    Vec3 pixel = Maps.project(view, point);
    return Picker.pick(SCENE, options, view, pixel.x(), pixel.y() + below, 7);
  }

  @Test
  void aKeyframeWinsOverTheEdgesThatEndAtIt() {
    assertThat(pickAt(SCENE.position(1), 1)).isEqualTo(new Selection.OfKeyframe(1));
  }

  @Test
  void findsAnEdgeOnlyWithinReach() {
    assertThat(pickAt(new Vec3(0.5, 0, 0), 5))
        .isEqualTo(new Selection.OfEdge(1, 2, Edge.Kind.ODOMETRY));
    assertThat(pickAt(new Vec3(0.5, 0, 0), 9)).isNull();
  }

  @Test
  void whatIsSwitchedOffCannotBePicked() {
    options.layers.remove(ViewOptions.Layer.EDGES);
    assertThat(pickAt(new Vec3(0.5, 0, 0), 0)).isNull();
  }

  @Test
  void whatIsBehindTheEyeCannotBePicked() {
    Viewpoint beyond = new Viewpoint(new SE3(SO3.IDENTITY, new Vec3(0, 0, 1)), Scene.CAMERA, 0.01);
    assertThat(Picker.pick(SCENE, options, beyond, 160, 120, 50)).isNull();
  }
}
