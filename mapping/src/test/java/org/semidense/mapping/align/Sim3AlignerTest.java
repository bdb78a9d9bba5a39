package org.semidense.mapping.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.testing.Shot;

class Sim3AlignerTest {
  private static final Sim3 POSE = Sim3.exp(0.3, -0.05, 0.2, 0.02, -0.1, 0.05, 0.9);
  private static final Shot FROM = Shot.at(Sim3.scaling(2));
  private static final Shot TO = Shot.at(POSE);

  /** Three degrees, a tenth of the depth and a tenth in scale. */
  private static final Sim3 DRIFT = Sim3.exp(0.07, 0.05, -0.05, -0.03, 0.04, 0.02, 0.1);

  private static Optional<Sim3Measurement> align(Shot from, Shot to, Sim3 guess) {
    return new Sim3Aligner(Scene.ROWS)
        .align(from.keyframe(), from.image(), to.keyframe(), to.image(), guess);
  }

  private static Sim3Measurement fromDriftedGuess(Shot from, Shot to) {
    return align(from, to, from.from(to).times(DRIFT)).orElseThrow();
  }

  private static double error(Shot from, Shot to) {
    return fromDriftedGuess(from, to).measurement().distanceTo(from.from(to));
  }

  @Test
  void recoversPoseAndScaleFromADriftedGuess() {
    assertThat(error(FROM, TO)).isLessThan(0.003);
    assertThat(fromDriftedGuess(FROM, TO).overlap()).isBetween(0.6, 0.95);
  }

  @Test
  void reachesAGuessThatIsEightDegreesOff() {
    Sim3 guess = FROM.from(TO).times(Sim3.exp(0, 0, 0, 0.1, -0.1, 0, 0));
    assertThat(align(FROM, TO, guess).orElseThrow().measurement().distanceTo(FROM.from(TO)))
        .isLessThan(0.003);
  }

  @Test
  void bearsOtherLightAMaskAndNoisyDepths() {
    Shot dim = TO.painted((x, y, grey) -> x < 40 ? Double.NaN : 0.5 * grey + x / 10.0);
    assertThat(error(FROM.withNoisyDepth(0.08, 1), dim.withNoisyDepth(0.08, 2))).isLessThan(0.03);
  }

  @Test
  void joinsKeyframesOfDifferentCameras() {
    Shot other = Shot.at(Pinhole.withFieldOfView(641, 361, 75), POSE, SE3.IDENTITY);
    assertThat(error(FROM, other)).isLessThan(0.003);
    assertThat(error(other, FROM)).isLessThan(0.003);
  }

  @Test
  void allowsForARollingShutter() {
    Shot swept = Shot.at(Scene.CAMERA, POSE, SE3.exp(0.01, 0, 0.005, 0.02, -0.04, 0.01));
    assertThat(error(FROM, swept)).isLessThan(0.003);
  }

  @Test
  void allowsForASensorThatIsReadUpwards() {
    SE3 sweep = SE3.exp(0.01, 0, 0.005, 0.02, -0.04, 0.01);
    Shot shot = Shot.at(Scene.CAMERA, POSE, sweep);
    Keyframe down = shot.keyframe();
    Keyframe up =
        new Keyframe(
            0, 0, 0, 0, POSE, sweep.inverse(), down.image(), down.depth(), down.landmarks());
    RowTimes upwards = new RowTimes(0, 0, (float) -Scene.CAMERA.fy() / 240, 0);
    Sim3Measurement found =
        new Sim3Aligner(upwards)
            .align(FROM.keyframe(), FROM.image(), up, shot.image(), FROM.from(shot))
            .orElseThrow();
    assertThat(found.measurement().distanceTo(FROM.from(shot))).isLessThan(0.003);
  }

  @Test
  void informationIsInTheFrameOfTheSecondKeyframe() {
    Sim3Measurement there = fromDriftedGuess(FROM, TO);
    Sim3Measurement back = fromDriftedGuess(TO, FROM);
    Edge forward = new Edge(0, 1, Edge.Kind.LOOP, there.measurement(), there.information(), 0);
    Edge reverse = new Edge(1, 0, Edge.Kind.LOOP, back.measurement(), back.information(), 0);
    assertThat(forward.residual(Sim3.IDENTITY, FROM.from(TO))).isLessThan(14);
    for (int axis = 0; axis < 7; axis++) {
      double[] tangent = new double[7];
      tangent[axis] = 0.05;
      Sim3 moved = FROM.from(TO).times(Sim3.exp(tangent));
      assertThat(forward.residual(Sim3.IDENTITY, moved) / reverse.residual(moved, Sim3.IDENTITY))
          .isCloseTo(1, within(0.1));
    }
  }

  @Test
  void rejectsOtherWallsOfTheSameShape() {
    Shot behind = Shot.at(Sim3.exp(0, 0, 0, 0, Math.PI, 0, Math.log(2)));
    assertThat(align(FROM, behind, Sim3.IDENTITY)).isEmpty();
  }

  @Test
  void rejectsAPlaceThatRepeatsOnlyPartOfTheView() {
    Image known = FROM.image().level(0);
    Shot poster = FROM.painted((x, y, grey) -> x < 70 ? grey : known.at(319 - x, 239 - y));
    assertThat(align(FROM, poster, Sim3.IDENTITY)).isEmpty();
  }

  @Test
  void rejectsTheSamePictureOnAnotherShape() {
    DepthMap depth = FROM.keyframe().depth();
    DepthMap.Builder slanted = new DepthMap.Builder(depth.size());
    for (int i = 0; i < depth.size(); i++) {
      slanted.add(depth.pixel(i), 0.2f + depth.pixel(i) % 320 / 200f, 1e-4f, 5);
    }
    assertThat(align(FROM, FROM.withDepth(slanted.build()), Sim3.IDENTITY)).isEmpty();
  }

  @Test
  void givesNothingWithoutDepthTextureOrOverlap() {
    for (Shot useless :
        List.of(
            TO.withDepth(DepthMap.EMPTY),
            TO.painted((x, y, grey) -> 90),
            TO.painted((x, y, grey) -> Double.NaN),
            Shot.at(Pinhole.withFieldOfView(9, 7, 60), POSE, SE3.IDENTITY))) {
      assertThat(align(FROM, useless, FROM.from(TO))).isEmpty();
      assertThat(align(useless, FROM, TO.from(FROM))).isEmpty();
    }
    assertThat(align(FROM, TO, Sim3.exp(0, 0, 0, 0, 2, 0, 0))).isEmpty();
  }
}
