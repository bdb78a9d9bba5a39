package org.semidense.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

class TwoViewTest {
  private static final double PIXEL = 1 / 500.0;

  @Property(seed = "1", tries = 30)
  void theEssentialMatrixSurvivesAFifthOfOutliers(@ForAll long seed) {
    Random random = new Random(seed);
    SE3 truth = motion(random);
    List<RayPair> pairs = pairs(truth, random, ray -> 0.03 + 0.15 * random.nextDouble(), 0.2);
    SE3 rough = Essential.estimate(pairs, PIXEL).orElseThrow();
    assertThat(Essential.refine(rough, pairs, PIXEL).distanceTo(truth)).isLessThan(0.02);
  }

  @Property(seed = "1", tries = 30)
  void oneOfAPlanesTwoPosesIsTheTrueOne(@ForAll long seed) {
    Random random = new Random(seed);
    SE3 truth = motion(random);
    Vec3 plane = new Vec3(0.1 * random.nextDouble(), -0.1 * random.nextDouble(), 0.2);
    List<RayPair> pairs = pairs(truth, random, plane::dot, 0.3);
    assertThat(Homography.poses(pairs, 2 * PIXEL))
        .hasSize(2)
        .anyMatch(pose -> pose.distanceTo(truth) < 0.05);
    assertThat(RelativePoses.candidates(pairs, SO3.IDENTITY, PIXEL))
        .anyMatch(pose -> RelativePoses.agree(pose, truth));
  }

  @Property(seed = "1")
  void triangulationFindsTheInverseDepth(@ForAll long seed) {
    SE3 pose = motion(new Random(seed));
    Vec3 point = new Vec3(1, -2, 8);
    RayPair pair = new RayPair(onPlane(point), onPlane(pose.apply(point)));
    assertThat(pair.inverseDepth(pose)).isCloseTo(1 / 8.0, within(1e-9));
  }

  @Example
  void tooFewOrIdenticalPairsGiveNoMotion() {
    RayPair pair = new RayPair(new Vec3(0.1, 0.2, 1), new Vec3(0.1, 0.2, 1));
    assertThat(Essential.estimate(Collections.nCopies(7, pair), PIXEL)).isEmpty();
    assertThat(Homography.poses(Collections.nCopies(3, pair), PIXEL)).isEmpty();
    assertThat(RelativePoses.candidates(Collections.nCopies(20, pair), SO3.IDENTITY, PIXEL))
        .allMatch(pose -> Double.isFinite(pose.translation().norm()));
  }

  @Example
  void aTurnUnderAWrongFocalLengthLeavesNoParallax() {
    SE3 turn = SE3.exp(0, 0, 0, 0.05, 0.3, 0.02);
    List<Match> matches =
        pairs(turn, new Random(1), ray -> 0.1, 0.2).stream()
            .map(pair -> new Match(spot(pair.first()), spot(pair.second())))
            .toList();
    Pinhole wrong = new Pinhole(640, 480, 620, 620, 0, 0);
    PureRotation fit = PureRotation.fit(matches, OpticsPrior.doubtful(wrong));
    assertThat(fit.parallax()).isLessThan(0.5);
    assertThat(fit.optics().focal()).isCloseTo(500, within(5.0));
    assertThat(fit.secondFromFirst().distanceTo(turn.rotation())).isLessThan(0.003);
  }

  private static Spot spot(Vec3 ray) {
    return new Spot(ray.x() / PIXEL, ray.y() / PIXEL, 0, 0);
  }

  private static SE3 motion(Random random) {
    return new SE3(SO3.exp(gaussian(random).times(0.08)), gaussian(random).normalized());
  }

  private static List<RayPair> pairs(
      SE3 secondFromFirst, Random random, ToDoubleFunction<Vec3> inverseDepth, double outliers) {
    List<RayPair> pairs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      Vec3 ray = new Vec3(1.2 * random.nextDouble() - 0.6, random.nextDouble() - 0.5, 1);
      Vec3 seen = onPlane(secondFromFirst.apply(ray.times(1 / inverseDepth.applyAsDouble(ray))));
      Vec3 noise = gaussian(random).times(i < 200 * outliers ? 30 * PIXEL : 0.2 * PIXEL);
      pairs.add(new RayPair(ray, seen.plus(new Vec3(noise.x(), noise.y(), 0))));
    }
    return pairs;
  }

  private static Vec3 gaussian(Random random) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private static Vec3 onPlane(Vec3 point) {
    return new Vec3(point.x() / point.z(), point.y() / point.z(), 1);
  }
}
