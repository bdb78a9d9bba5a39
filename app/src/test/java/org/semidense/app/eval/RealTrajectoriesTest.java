package org.semidense.app.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.SharedData;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.RelativeStep;

class RealTrajectoriesTest {
  private static final EvaluationSettings SIM3 = EvaluationSettings.DEFAULT;

  /** The answers are those of evo 1.36.5. */
  @ParameterizedTest
  @CsvSource({
    "fr1-xyz-truth.txt, fr1-xyz-rgbdslam.txt, 785, 0.013470, 0.013389, SE3, 0.005764, 0.353613",
    "fr1-xyz-truth.txt, fr1-xyz-orb-mono.txt, 32, 0.024302, 0.009755, SIM3, 0.013835, 0.884849",
    "kitti-00-truth.txt, kitti-00-orb.txt, 4541, 1.303450, 0.937709, SE3, 0.028120, 0.114974",
    "v102-truth.csv, v102-estimate.txt, 798, 0.091727, 0.083841, SE3, 0.015077, 0.357616",
    "slambook-truth.txt, slambook-estimate.txt, 610, 0.023071, 0.022601, , , "
  })
  void matchesEvo(
      String truth,
      String estimate,
      int pairs,
      double rigidAte,
      double scaledAte,
      @Nullable Alignment rpeAlignment,
      @Nullable Double rpe,
      @Nullable Double rpeDegrees) {
    Comparison inputs = read(truth, estimate);
    Evaluation rigid = inputs.evaluate(SIM3.withAlignment(Alignment.SE3));
    Evaluation scaled = inputs.evaluate(SIM3);
    assertThat(rigid.pairs().size()).isEqualTo(pairs);
    assertThat(rigid.ate().rmse()).isCloseTo(rigidAte, within(2e-6));
    assertThat(scaled.ate().rmse()).isCloseTo(scaledAte, within(2e-6));
    if (rpeAlignment != null) {
      RelativeStep.Errors errors = (rpeAlignment == Alignment.SE3 ? rigid : scaled).rpe();
      assertThat(errors.translation().rmse()).isCloseTo(rpe, within(2e-6));
      assertThat(errors.rotation().rmse()).isCloseTo(rpeDegrees, within(2e-6));
    }
  }

  @Test
  void givesTheSlambooksLogRmse() {
    Comparison inputs = read("slambook-truth.txt", "slambook-estimate.txt");
    assertThat(inputs.evaluate(SIM3.withAlignment(Alignment.NONE)).logRmse())
        .isCloseTo(2.207, within(0.005));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIM3", "SE3"})
  void findsTheCameraOnTheViconRig(Alignment alignment) {
    Comparison inputs = read("hand-eye-vicon.csv", "hand-eye-camera.csv");
    Evaluation result =
        inputs.evaluate(
            new EvaluationSettings(
                alignment, OptionalDouble.empty(), true, SIM3.step(), SIM3.tolerance()));
    assertThat(result.extrinsic().translation().distanceTo(new Vec3(0.073, 0.048, 0.028)))
        .isLessThan(0.01);
    assertThat(result.extrinsic().rotation().distanceTo(new SO3(-0.415, 0.370, -0.566, 0.609)))
        .isLessThan(Math.toRadians(1));
    assertThat(result.timeOffset()).isCloseTo(0.017, within(0.01));
    assertThat(result.ate().rmse()).isCloseTo(0.020, within(0.001));
    assertThat(Warnings.of(inputs, result)).isEmpty();
  }

  @Test
  void findsTheEpochOfThirtyTwoKeyframes() {
    Comparison inputs = read("fr1-xyz-truth.txt", "fr1-xyz-orb-mono.txt");
    double epoch = inputs.estimate().start();
    Evaluation result =
        Evaluation.of(inputs.truth(), inputs.estimate().shifted(-epoch), SIM3.findingOffset());
    assertThat(result.timeOffset()).isCloseTo(epoch, within(0.02));
  }

  private static Comparison read(String truth, String estimate) {
    Path folder = SharedData.resolve("trajectories");
    return Comparison.read(folder.resolve(truth), folder.resolve(estimate), note -> {});
  }
}
