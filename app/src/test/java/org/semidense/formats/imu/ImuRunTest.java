package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Walk;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;
import org.semidense.engine.imu.ImuOutcome;
import org.semidense.engine.imu.ImuRun;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.output.Json;
import org.semidense.formats.output.Results;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.text.TextNode;
import org.semidense.formats.text.YamlFile;
import org.semidense.trajectory.imu.ImuNoise;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSettings;

class ImuRunTest {
  /** Its frames come at uneven times, as a phone's do in the dark. */
  private static final Gap BLIND =
      new Gap(
          IntStream.rangeClosed(180, 224).mapToObj(i -> (i + (i % 4 == 1 ? 0.4 : 0)) / 30).toList(),
          Trouble.DARK);

  @TempDir Path folder;

  private ImuRun imu(List<double[]> rows) throws IOException {
    Path file = Recording.write(folder.resolve("imu.csv"), rows, 1);
    return new ImuRun(
        new ImuRecording(
            file.toString(),
            ImuFile.read(file, note -> {}),
            new ImuSettings(ImuNoise.PHONE, null, false)));
  }

  private static Results results(ImuOutcome outcome) {
    return ImuResults.of(outcome.run(), outcome.report());
  }

  private static TextNode summary(ImuOutcome outcome) throws IOException {
    StringWriter text = new StringWriter();
    Json.writeObject(text, results(outcome).summaryFields());
    return YamlFile.parse("summary.json", text.toString()).get("imu");
  }

  @Test
  void joinsMapsAcrossABlindSpellInMetresWithZUp() throws IOException {
    ImuOutcome outcome = imu(Recording.rows(14)).finish(Recording.run(14, List.of(BLIND)));

    MapSnapshot map = outcome.run().map();
    assertThat(map.maps()).hasSize(1);
    assertThat(map.frames()).hasSize(14 * 30);
    assertThat(outcome.run().gaps()).isEmpty();
    assertThat(map.frames()).map(PosedFrame::timestamp).containsAll(BLIND.stamps());
    assertThat(map.edges()).singleElement().matches(edge -> map.residual(edge) < 1e-9);
    SE3 first = map.worldFromFrame(map.frames().get(0));
    SE3 walkFromWorld = Walk.worldFromCamera(0).times(first.inverse());
    assertThat(walkFromWorld.rotation().apply(new Vec3(0, 0, 1)).distanceTo(Recording.UP))
        .isLessThan(0.01);
    for (PosedFrame frame : map.frames()) {
      SE3 pose = walkFromWorld.times(map.worldFromFrame(frame));
      assertThat(pose.distanceTo(Walk.worldFromCamera(frame.timestamp()))).isLessThan(0.04);
    }
    TextNode summary = summary(outcome);
    assertThat(summary.get("metric").text()).isEqualTo("true");
    assertThat(summary.get("framesCarried").number()).isEqualTo(45);
    assertThat(summary.get("imuTimeMinusCameraTime").number())
        .isCloseTo(Recording.CLOCK, within(0.002));

    Path chain = folder.resolve(KalibrFile.NAME);
    new SafeWriter(List.of(), note -> {})
        .write(chain, Objects.requireNonNull(results(outcome).files().get(KalibrFile.NAME)));
    assertThat(RigFiles.calibration(chain).imuFromCamera().distanceTo(Recording.IMU_FROM_CAMERA))
        .isLessThan(0.015);
    assertThat(YamlFile.parse("chain", Files.readString(chain)).get("cam0").get("rostopic").text())
        .startsWith("/");
    assertThat(RigFiles.calibration(chain).clockOffset()).isCloseTo(Recording.CLOCK, within(0.002));
    assertThat(Calibrations.read(chain).forImages(320, 240, "walk", note -> {}).pinhole().fx())
        .isCloseTo(Scene.CAMERA.fx(), within(1e-9));
  }

  @Test
  void joinsNothingWhereTheImuWasBlindToo() throws IOException {
    List<double[]> rows = Recording.rows(14);
    rows.removeIf(row -> row[0] > 6.5 && row[0] < 7);
    RunResult run = imu(rows).finish(Recording.run(14, List.of(BLIND))).run();
    assertThat(run.map().maps()).hasSize(2);
    assertThat(run.gaps()).containsExactly(BLIND);
  }

  @Test
  void leavesTheMapAloneAndSaysWhyWhenTheSamplesAreOfAnotherTime() throws IOException {
    List<double[]> rows = Recording.rows(6);
    Random random = new Random(1);
    for (double[] row : rows) {
      row[0] += 5000;
      IntStream.range(1, 4).forEach(axis -> row[axis] = random.nextGaussian());
    }
    RunResult visual = Recording.run(6, List.of());
    ImuOutcome outcome = imu(rows).finish(visual);
    assertThat(outcome.run()).isSameAs(visual);
    assertThat(results(outcome).files()).isEmpty();
    assertThat(summary(outcome).get("metric").text()).isEqualTo("false");
    assertThat(outcome.report().remarks())
        .singleElement()
        .asString()
        .contains("not metric", "no time in common");
  }

  @Test
  void predictsTurnsAndPlotsTheCalibrationAsItSettles() throws IOException {
    ImuRun imu = imu(Recording.rows(8));
    MotionPrior prior = imu.listener(0).onMap(0, MapSnapshot.EMPTY);
    assertThat(prior.rotation(1, 1.1)).isEmpty();
    for (int seconds = 1; seconds <= 8; seconds++) {
      prior = imu.listener(0).onMap(30 * seconds, Recording.run(seconds, List.of()).map());
    }
    SO3 turn = Walk.worldFromCamera(7).inverse().times(Walk.worldFromCamera(7.2)).rotation();
    assertThat(prior.rotation(7, 7.2).orElseThrow().distanceTo(turn)).isLessThan(1e-3);
    double[] clock =
        imu.history().stream()
            .mapToDouble(entry -> 1000 * entry.belief().mean().clockOffset())
            .toArray();
    assertThat(clock.length).isGreaterThan(4);
    assertThat(clock[clock.length - 1]).isCloseTo(1000 * Recording.CLOCK, within(2.0));
  }
}
