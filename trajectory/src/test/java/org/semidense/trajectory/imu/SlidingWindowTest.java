package org.semidense.trajectory.imu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;

class SlidingWindowTest {
  private final Rig rig = Rig.handHeld();
  private final ImuSamples samples = rig.samples(16, 1);

  /** The map is moved and rescaled before each update, as a loop closure would. */
  private List<CalibrationBelief> run(ImuSettings settings) {
    SlidingWindow window = new SlidingWindow(samples, settings);
    List<CalibrationBelief> history = new ArrayList<>();
    for (int now = 1; now <= 16; now++) {
      Sim3 mapFromWorld = Sim3.exp(now, 0, 1, 0.1 * now, 0.5, 0, 0.05 * now);
      window
          .update(List.of(rig.track(0, 0, now, mapFromWorld, 1)))
          .ifPresent(estimate -> history.add(estimate.belief()));
      assertThat(now - window.start()).isLessThan(7);
    }
    return history;
  }

  @Test
  void settlesFromAWrongCalibrationAndKeepsWhatOldFramesTold() {
    List<CalibrationBelief> history = run(new ImuSettings(ImuNoise.PHONE, rig.wrong(), false));
    CalibrationBelief last = history.get(history.size() - 1);
    rig.assertFound(last.mean());
    double batch =
        BatchCalibration.of(samples, rig.tracks(16, 1), Rig.NOTHING_GIVEN)
            .orElseThrow()
            .calibration()
            .clockSigma();
    assertThat(last.clockSigma() / batch)
        .as("nothing lost, nothing counted twice")
        .isBetween(0.9, 1.3);
  }

  @Test
  void predictsTheCamerasTurnsFromNothing() {
    List<CalibrationBelief> history = run(Rig.NOTHING_GIVEN);
    assertThat(history).hasSizeGreaterThanOrEqualTo(14);
    SO3 truth = Rig.sway(5).inverse().times(Rig.sway(5.1));
    for (CalibrationBelief belief : history) {
      assertThat(belief.mean().cameraTurn(samples, 5, 5.1).orElseThrow().distanceTo(truth))
          .isLessThan(2e-3);
    }
    assertThat(history.get(0).mean().cameraTurn(samples, 16.9, 17.1)).isEmpty();
  }
}
