package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.testing.LinkedMap;

class SlidingFramesTest {
  private static final LinkedMap LINKED = LinkedMap.of(4);
  private static final SE3 SLID = SE3.exp(0.1, -0.2, 0.05, 0.01, 0.02, -0.03);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void framesThatSeeOnlyEdgesGoOnTheLineBetweenTheirNeighboursAndKeepTheirOrientation(int host) {
    List<FramePose> frames =
        List.of(keyframe(1, 0), frame(host, 0.1, 0), frame(host, 0.3, 5), keyframe(2, 0.4));

    List<FramePose> placed = placed(frames);

    Vec3 from = LINKED.map.node(1).pose().translation();
    Vec3 step = LINKED.map.node(2).pose().translation().minus(from);
    for (FramePose frame : placed) {
      Vec3 inWorld =
          LINKED.map.node(frame.keyframe()).pose().apply(frame.keyframeFromFrame().translation());
      assertThat(inWorld.distanceTo(from.plus(step.times(frame.timestamp() / 0.4))))
          .isLessThan(1e-9);
    }
    assertThat(placed.get(1).keyframeFromFrame().rotation()).isEqualTo(SLID.rotation());
  }

  @Test
  void aFrameThatSeesCornersStays() {
    List<FramePose> frames = List.of(keyframe(1, 0), frame(1, 0.1, 15), keyframe(2, 0.2));

    assertThat(placed(frames)).isEqualTo(frames);
  }

  @Test
  void aFrameStaysWithoutANearNeighbourOnEachSide() {
    List<FramePose> frames =
        List.of(
            frame(1, -0.1, 0), keyframe(1, 0), frame(1, 0.1, 0), keyframe(2, 2), frame(2, 2.1, 0));

    assertThat(placed(frames)).isEqualTo(frames);
  }

  private static List<FramePose> placed(List<FramePose> frames) {
    return SlidingFrames.placed(frames, LINKED.refiner.poser()::isObserved, LINKED.map);
  }

  private static FramePose keyframe(int id, double seconds) {
    return new FramePose(0, seconds, id, SE3.IDENTITY, Observations.NONE, 1);
  }

  /** With forty observations, which hold u alone but for the corners among them. */
  private static FramePose frame(int keyframe, double seconds, int corners) {
    short[] landmarks = new short[40];
    float[] values = new float[landmarks.length * Observations.STRIDE];
    for (short i = 0; i < landmarks.length; i++) {
      landmarks[i] = i;
      values[i * Observations.STRIDE + 2] = 10;
      values[i * Observations.STRIDE + 4] = i < corners ? 10 : 0.01f;
    }
    return new FramePose(0, seconds, keyframe, SLID, new Observations(landmarks, values), 1);
  }
}
