package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.Scene;

class NavigatorTest {
  private static final MapSnapshot ROW = Maps.row(Sim3.IDENTITY);

  private final Navigator navigator = new Navigator();

  NavigatorTest() {
    navigator.frameAll();
  }

  private Viewpoint view(MapScene scene) {
    return navigator.advance(scene, null, 800, 500, 10);
  }

  @Test
  void framesAnyMapTightlyAndUpright() {
    for (Sim3 pose :
        List.of(
            Sim3.IDENTITY,
            new Sim3(SO3.exp(0.3, -2, 1), new Vec3(4e5, 5e6, 0), 300),
            Sim3.scaling(1e-3))) {
      MapScene scene = Maps.scene(Maps.row(pose));
      Viewpoint view = view(scene);
      List<Vec3> pixels =
          scene.extent().outline().stream().map(point -> Maps.project(view, point)).toList();
      assertThat(pixels)
          .allMatch(
              pixel ->
                  pixel.z() > view.nearest() && view.camera().contains(pixel.x(), pixel.y(), 0));
      assertThat(pixels).anyMatch(pixel -> !view.camera().contains(pixel.x(), pixel.y(), 45));
      Vec3 up =
          view.worldFromEye().rotation().inverse().apply(pose.rotation().apply(new Vec3(0, -1, 0)));
      assertThat(up.x()).isCloseTo(0, within(1e-6));
      assertThat(up.y()).isNegative();
    }
  }

  @Test
  void aDistantBackgroundDoesNotShrinkTheSubject() {
    List<Keyframe> withSky = new ArrayList<>();
    for (Keyframe keyframe : ROW.keyframes()) {
      DepthMap depth = keyframe.depth();
      DepthMap.Builder changed = new DepthMap.Builder(keyframe.camera().pixels());
      for (int i = 0; i < depth.size(); i++) {
        float nearness = i < depth.size() / 2 ? 0.1f : 1;
        changed.add(
            depth.pixel(i),
            nearness * depth.inverseDepth(i),
            nearness * nearness * depth.variance(i),
            depth.support(i));
      }
      withSky.add(keyframe.withDepth(changed.build()));
    }
    MapScene scene = Maps.scene(new MapSnapshot(withSky, ROW.edges(), ROW.frames()));
    assertThat(scene.points()).isGreaterThan(Maps.scene(ROW).points() * 9 / 10);
    assertThat(scene.extent().size()).isLessThan(1.2 * Maps.scene(ROW).extent().size());
  }

  @Test
  void aPanKeepsThePointUnderThePointer() {
    MapScene scene = Maps.scene(ROW);
    view(scene);
    navigator.centreOn(scene.position(1));
    navigator.pan(0.1, -0.2);
    Vec3 pixel = Maps.project(view(scene), scene.position(1));
    assertThat(pixel.x()).isCloseTo(399.5 + 50, within(1e-6));
    assertThat(pixel.y()).isCloseTo(249.5 - 100, within(1e-6));
  }

  @Test
  void orbitingPastThePoleKeepsTheCentreInTheMiddle() {
    MapScene scene = Maps.scene(ROW);
    view(scene);
    navigator.centreOn(scene.position(2));
    navigator.orbit(0.7, 5);
    navigator.zoom(3);
    Vec3 pixel = Maps.project(view(scene), scene.position(2));
    assertThat(Math.hypot(pixel.x() - 399.5, pixel.y() - 249.5)).isLessThan(1e-6);
  }

  @Test
  void lookingThroughACameraShowsItsImageEnlarged() {
    SE3 pose = SE3.exp(0.1, 0.2, 0.3, 0.1, -0.2, 0.3);
    navigator.setMode(Navigator.Mode.THROUGH);
    Viewpoint view =
        navigator.advance(
            Maps.scene(ROW), new Navigator.Subject(pose, Scene.CAMERA), 800, 480, 0.01);
    Vec3 corner = Maps.project(view, pose.apply(Scene.CAMERA.ray(-0.5, -0.5)));
    assertThat(corner.distanceTo(new Vec3(79.5, -0.5, 1))).isLessThan(1e-6);
  }

  @Test
  void comesToRestSoThatTheWindowCanStopDrawing() {
    MapScene scene = Maps.scene(ROW);
    Viewpoint framed = view(scene);
    navigator.orbit(1, 0.1);
    navigator.frameAll();
    Viewpoint last = navigator.advance(scene, null, 800, 500, 0.016);
    assertThat(navigator.isMoving()).isTrue();
    for (int frame = 0; frame < 120; frame++) {
      last = navigator.advance(scene, null, 800, 500, 0.016);
    }
    assertThat(navigator.isMoving()).isFalse();
    assertThat(last).isEqualTo(framed);
  }
}
