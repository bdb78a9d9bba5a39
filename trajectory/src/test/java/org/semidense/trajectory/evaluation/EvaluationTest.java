package org.semidense.trajectory.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.evaluation.RelativeStep.Unit;

class EvaluationTest {
  private final Random random = new Random(2);

  @Property(tries = 30, seed = "6")
  void theAlignmentUndoesAnySimilarity(@ForAll long seed, @ForAll boolean flat) {
    Random chance = new Random(seed);
    Trajectory truth =
        Motions.sample(flat ? Motions::driving : Motions.wandering(chance), 0, 5, 100);
    Sim3 world = Motions.Device.any(chance, 0).world();
    Evaluation result =
        Evaluation.of(truth, truth.transformed(world.inverse()), EvaluationSettings.DEFAULT);
    assertThat(result.world().distanceTo(world)).isLessThan(1e-9);
    assertThat(result.logRmse()).isLessThan(1e-9);
    assertThat(result.rpe().translation().max()).isLessThan(1e-9);
    assertThat(result.tooStraight()).isFalse();
  }

  @Test
  void aMirrorImageIsNotAlignedByAReflection() {
    double[][] corners = {{3, 0, 0}, {-3, 0, 0}, {0, 2, 0}, {0, -2, 0}, {0, 0, 1}, {0, 0, -1}};
    Trajectory truth = Trajectory.untimed(6, i -> at(corners[i][0], corners[i][1], corners[i][2]));
    Trajectory mirror =
        Trajectory.untimed(6, i -> at(-corners[i][0], corners[i][1], corners[i][2]));
    PosePairs pairs = new PosePairs(truth, mirror);
    // The best rotation gives up the shortest axis, whose two corners are then 2 apart.
    assertThat(Alignment.SE3.ate(pairs).rmse()).isCloseTo(Math.sqrt(8.0 / 6), within(1e-12));
    assertThat(Alignment.SIM3.fit(pairs).scale()).isCloseTo(12.0 / 14, within(1e-12));
  }

  @Test
  void pairsComeFromTheShorterTrajectoryAndWithinTheTolerance() {
    Trajectory longer = line(0, 1, 2, 3, 4);
    Trajectory shorter = line(0.009, 1.011, 2.995, 2.995);
    assertThat(stamps(PosePairs.nearest(longer, shorter).truth())).containsExactly(0, 3, 3);
    assertThat(stamps(PosePairs.nearest(shorter, longer).estimate())).containsExactly(0, 3, 3);
  }

  @Test
  void posesAreSortedWithTheirStamps() {
    Trajectory path = Trajectory.of(new double[] {2, 1, 2, 0}, i -> at(i, 0, 0));
    assertThat(IntStream.range(0, 4).mapToDouble(i -> path.position(i).x()).toArray())
        .containsExactly(3, 1, 0, 2);
    assertThat(path.nearest(5)).isEqualTo(2);
  }

  @Test
  void interpolationNeverCrossesAGapOrAnEnd() {
    Matcher matcher = new Matcher(line(0, 1, 2, 3, 9, 10, 11), line(-0.5, 2.5, 6, 9, 11.5));
    PosePairs pairs = matcher.pairs(0);
    assertThat(stamps(pairs.truth())).containsExactly(2.5, 9);
    assertThat(pairs.positionErrors()).containsOnly(0);
  }

  @Test
  void relativeErrorsGrowWithTheStepInEachUnit() {
    // 2 m/s at 10 Hz, measured 1% too long.
    Trajectory truth = Motions.sample(t -> at(2 * t, 0, 0), 0, 10, 101);
    PosePairs pairs = new PosePairs(truth, truth.transformed(Sim3.scaling(1.01)));
    ErrorStatistics frames = new RelativeStep(5, Unit.FRAMES).errors(pairs).translation();
    assertThat(frames.count()).isEqualTo(96);
    assertThat(frames.rmse()).isCloseTo(0.01, within(1e-12));
    assertThat(new RelativeStep(3, Unit.SECONDS).errors(pairs).translation().median())
        .isCloseTo(0.06, within(1e-12));
    assertThat(new RelativeStep(4, Unit.METRES).errors(pairs).translation().median())
        .isCloseTo(0.04, within(1e-12));
    assertThat(new RelativeStep(50, Unit.METRES).errors(pairs).translation().count()).isZero();
  }

  @Test
  void logRmseMixesMetresAndRadians() {
    Trajectory truth = Motions.sample(Motions.wandering(random), 0, 5, 20);
    SE3 error = SE3.exp(0.3, 0, 0, 0, 0.4, 0);
    assertThat(new PosePairs(truth, truth.map(pose -> pose.times(error))).logRmse())
        .isCloseTo(0.5, within(1e-12));
  }

  @Test
  void theSavedEstimateLiesOnTheTruth() {
    Trajectory truth = Motions.sample(Motions.wandering(random), 0, 30, 600);
    Trajectory estimate = Motions.Device.any(random, 3).records(truth, random);
    Trajectory aligned =
        Evaluation.of(truth, estimate, RigTest.EXTRINSIC.findingOffset()).inTruthsTerms(estimate);
    PosePairs pairs = PosePairs.nearest(truth, aligned);
    assertThat(pairs.size()).isEqualTo(600);
    assertThat(pairs.logRmse()).isLessThan(0.006);
  }

  private static SE3 at(double x, double y, double z) {
    return new SE3(SO3.IDENTITY, new Vec3(x, y, z));
  }

  private static Trajectory line(double... stamps) {
    return Trajectory.of(stamps, i -> at(stamps[i], 0, 0));
  }

  private static double[] stamps(Trajectory path) {
    return IntStream.range(0, path.size()).mapToDouble(path::stamp).toArray();
  }
}
