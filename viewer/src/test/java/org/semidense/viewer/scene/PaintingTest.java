package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.TrackingState;
import org.semidense.core.testing.Scene;

class PaintingTest {
  private static final Keyframe KEYFRAME = Scene.keyframe(0, Sim3.IDENTITY);
  private static final SE3 MOVED = SE3.exp(0.1, 0.02, 0.05, 0.02, -0.04, 0.03);

  /** The share of a residual painting's points that have more red than blue in them. */
  private static double reddish(SE3 believed) {
    LiveFrame.Pose pose =
        new LiveFrame.Pose(
            believed, 0, KEYFRAME.image(), KEYFRAME.depth(), believed.inverse(), 1, 0, 1);
    LiveFrame frame =
        new LiveFrame(0, Scene.CAMERA, Scene.view(MOVED), TrackingState.TRACKING, null, pose);
    int[] points =
        IntStream.of(Painting.of(frame, Painting.Quantity.RESIDUAL, 1, 320).abgr())
            .filter(c -> (c & 0xffffff) != (c & 0xff) * 0x010101)
            .toArray();
    return (double) IntStream.of(points).filter(c -> (c & 0xff) > (c >> 16 & 0xff)).count()
        / points.length;
  }

  @Test
  void residualsAreSmallOnlyAtTheTruePose() {
    assertThat(reddish(MOVED)).isLessThan(0.15);
    assertThat(reddish(SE3.IDENTITY)).isGreaterThan(0.6);
  }

  @Test
  void stripesWhatIsIgnored() {
    Pyramid pyramid = new Pyramid(Scene.view(MOVED));
    pyramid.hide(0, 200, 320, 240);
    LiveFrame frame =
        new LiveFrame(0, Scene.CAMERA, pyramid.level(0), TrackingState.STARTING, null, null);
    int[] abgr = Painting.of(frame, Painting.Quantity.IMAGE, 1, 320).abgr();
    int[] coloured =
        IntStream.range(0, abgr.length)
            .filter(i -> (abgr[i] & 0xff) != (abgr[i] >> 8 & 0xff))
            .toArray();
    assertThat(coloured).hasSize(40 * 320 / 4).startsWith(200 * 320);
  }

  @Test
  void theLegendIsInTheWorldsUnits() {
    ColourScale scale = Painting.depthOf(Scene.keyframe(0, Sim3.scaling(2))).scale();
    assertThat(scale.blue()).as("the far wall").isCloseTo(3, within(0.01));
    assertThat(scale.red()).isBetween(1.59, 3.0);
  }
}
