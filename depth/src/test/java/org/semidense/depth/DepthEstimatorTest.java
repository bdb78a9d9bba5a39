package org.semidense.depth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.Frame;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.MappingJob;
import org.semidense.core.store.View;
import org.semidense.core.testing.Scene;

class DepthEstimatorTest {
  private static final double UNIT = 2.5;

  private final DepthEstimator estimator = new DepthEstimator(Scene.CAMERA, view -> {});

  private static SE3 worldFromCamera(int step) {
    return SE3.exp(0.07 * step, 0.03 * step, 0.02 * step, 0, -0.01 * step, 0);
  }

  private static View view(Frame frame) {
    return new View(
        frame.pyramid().levels(),
        worldFromCamera(frame.index()).inverse().rescaled(1 / UNIT),
        Brightness.SAME,
        Twist.ZERO);
  }

  private static Frame frame(int step) {
    return Scene.frame(step, Scene.view(worldFromCamera(step)));
  }

  private static FramePose pose(int step) {
    return new FramePose(step, step, 0, SE3.IDENTITY, Observations.NONE, 1);
  }

  /** The relative errors of the reliable entries, sorted. */
  static double[] errors(DepthMap depth, SE3 worldFromCamera, double unit) {
    return IntStream.range(0, depth.size())
        .filter(depth::isReliable)
        .mapToDouble(
            entry ->
                Math.abs(
                    depth.inverseDepth(entry)
                            / unit
                            * Scene.depth(
                                Scene.CAMERA,
                                worldFromCamera,
                                depth.pixel(entry) % 320,
                                depth.pixel(entry) / 320)
                        - 1))
        .sorted()
        .toArray();
  }

  private DepthMap grow() {
    estimator.process(
        new DepthJob.Begin(0, frame(0), view(frame(2)), DepthMap.EMPTY, Scene.ROWS), Anchors.NONE);
    for (int step = 1; step <= 5; step++) {
      estimator.process(new DepthJob.Observe(view(frame(step)), pose(step), false), Anchors.NONE);
    }
    return estimator.reference().orElseThrow().depth();
  }

  @Test
  void findsDepthFromNothing() {
    double[] errors = errors(grow(), SE3.IDENTITY, UNIT);
    assertThat(errors.length).isGreaterThan(2500);
    assertThat(errors[errors.length / 2]).isLessThan(0.005);
    assertThat(errors[errors.length * 97 / 100]).isLessThan(0.05);
  }

  @Test
  void carriesDepthIntoTheNextKeyframesUnits() {
    DepthMap first = grow();
    MappingJob job =
        estimator.process(
            new DepthJob.Advance(1, frame(6), view(frame(6)), 0.8, pose(6), false), Anchors.NONE);
    double[] errors = errors(job.created().reference().depth(), worldFromCamera(6), 0.8 * UNIT);
    assertThat(job.finished().depth()).isSameAs(first);
    assertThat(errors.length).isGreaterThan(2500);
    assertThat(errors[errors.length / 2]).isLessThan(0.005);
  }

  @Test
  void aNewKeyframeFindsNearThingsInTheFrameBeforeIt() {
    double unit = 16; // Everything is five to ten times nearer than the keyframe expects.
    IntFunction<View> near =
        step ->
            new View(
                frame(step).pyramid().levels(),
                worldFromCamera(step).inverse().rescaled(1 / unit),
                Brightness.SAME,
                Twist.ZERO);
    Frame blank = Scene.frame(0, new Image(320, 240, new float[320 * 240]));
    estimator.process(
        new DepthJob.Begin(0, blank, near.apply(0), DepthMap.EMPTY, Scene.ROWS), Anchors.NONE);
    for (int step = 1; step < 20; step++) {
      estimator.process(new DepthJob.Observe(near.apply(step), pose(step), false), Anchors.NONE);
    }

    DepthMap depth =
        estimator
            .process(
                new DepthJob.Advance(1, frame(20), near.apply(20), 1, pose(20), false),
                Anchors.NONE)
            .created()
            .reference()
            .depth();

    long right =
        IntStream.range(0, depth.size())
            .filter(
                entry ->
                    Math.abs(
                            depth.inverseDepth(entry)
                                    / unit
                                    * Scene.depth(
                                        Scene.CAMERA,
                                        worldFromCamera(20),
                                        depth.pixel(entry) % 320,
                                        depth.pixel(entry) / 320)
                                - 1)
                        < 0.05)
            .count();
    assertThat(right).isGreaterThan(1000);
  }

  @Test
  void givesBackEachViewOnceAndOnlyAfterItsLastUse() {
    List<Image> returned = new ArrayList<>();
    DepthEstimator spoiling =
        new DepthEstimator(
            Scene.CAMERA,
            view -> {
              returned.add(view.levels().get(0));
              view.levels().forEach(level -> Arrays.fill(level.pixels(), 0));
            });
    for (DepthEstimator each : List.of(estimator, spoiling)) {
      each.process(
          new DepthJob.Begin(0, frame(0), view(frame(2)), DepthMap.EMPTY, Scene.ROWS),
          Anchors.NONE);
      for (int step : new int[] {1, 1, 2, 2, 2, 3, 4, 4, 5, 5}) {
        each.process(new DepthJob.Observe(view(frame(step)), pose(step), false), Anchors.NONE);
      }
      each.process(
          new DepthJob.Advance(1, frame(6), view(frame(6)), 1, pose(6), false), Anchors.NONE);
    }

    assertThat(returned).isNotEmpty().doesNotHaveDuplicates();
    assertThat(spoiling.reference().orElseThrow().depth())
        .usingRecursiveComparison()
        .isEqualTo(estimator.reference().orElseThrow().depth());
  }

  @Test
  void framesThatAddNoBaselineAddNoCertainty() {
    DepthMap grown = grow();
    estimator.process(new DepthJob.Observe(view(frame(4)), pose(6), false), Anchors.NONE);
    assertThat(estimator.reference().orElseThrow().depth()).isSameAs(grown);
  }

  @Test
  void polishingKeepsOnlyWhatOtherKeyframesConfirm() {
    List<Keyframe> keyframes =
        IntStream.of(0, -4, 3, 6)
            .mapToObj(
                step ->
                    Scene.keyframe(
                        step + 4, worldFromCamera(step).toSim3().times(Sim3.scaling(UNIT))))
            .toList();
    DepthMap exact = keyframes.get(0).depth();
    DepthMap.Builder spoilt = new DepthMap.Builder(exact.size());
    for (int entry = 0; entry < exact.size(); entry++) {
      spoilt.add(
          exact.pixel(entry),
          exact.inverseDepth(entry) * (exact.pixel(entry) / 320 < 60 ? 1.5f : 1.02f),
          1e-4f,
          5);
    }
    DepthMap polished =
        new DepthPolisher(Scene.ROWS)
            .polish(keyframes.get(0).withDepth(spoilt.build()), keyframes.subList(1, 4));
    double[] errors = errors(polished, SE3.IDENTITY, UNIT);
    long unspoilt =
        IntStream.range(0, exact.size()).filter(entry -> exact.pixel(entry) / 320 >= 60).count();
    assertThat((long) errors.length).isGreaterThan(unspoilt / 2);
    assertThat(errors[errors.length / 2]).isLessThan(0.005);
    assertThat(errors[errors.length * 98 / 100]).isLessThan(0.1);
  }
}
