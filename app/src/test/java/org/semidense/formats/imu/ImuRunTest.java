package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.app.demo.Walk;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.engine.Engine;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.output.Json;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.text.TextNode;
import org.semidense.formats.text.YamlFile;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/** The whole engine on the demo's walk, with an IMU that rides along. */
class ImuRunTest {
  private static final DemoSettings WALK =
      DemoSettings.defaults().withSize(320, 240).withRate(15).between(0, 12);
  private static final List<InputFrame> FRAMES =
      Stream.generate(new DemoSource(WALK)::next).takeWhile(Objects::nonNull).toList();

  @TempDir Path folder;

  private Engine engine(List<double[]> rows) throws IOException {
    ImuSamples samples =
        ImuFile.read(Recording.write(folder.resolve("imu.csv"), rows, 1), note -> {});
    return new Engine(
        WALK.camera(),
        PipelineSettings.defaults(),
        MapSnapshot.EMPTY,
        new ImuRecording("imu.csv", samples, ImuSettings.UNKNOWN));
  }

  private static TextNode summary(Engine.Product made) throws IOException {
    StringWriter text = new StringWriter();
    Json.writeObject(text, ImuResults.of(made.run(), made.imu()).summaryFields());
    return YamlFile.parse("summary.json", text.toString()).get("imu");
  }

  private static void assertInMetresWithZUp(MapSnapshot map, double tolerance) {
    PosedFrame first = map.frames().get(0);
    SE3 walkFromWorld =
        Walk.worldFromCamera(first.timestamp()).times(map.worldFromFrame(first).inverse());
    assertThat(walkFromWorld.rotation().apply(Recording.UP).distanceTo(Recording.UP))
        .isLessThan(tolerance / 4);
    for (PosedFrame frame : map.frames()) {
      SE3 pose = walkFromWorld.times(map.worldFromFrame(frame));
      assertThat(pose.distanceTo(Walk.worldFromCamera(frame.timestamp()))).isLessThan(tolerance);
    }
  }

  @Test
  void isInMetresOnTheWayAndCarriesABlindSpell() throws IOException {
    try (Engine engine = engine(Recording.rows(12))) {
      FRAMES.subList(0, 135).forEach(engine::push);
      assertInMetresWithZUp(engine.product().run().map(), 0.12);
      assertThat(summary(engine.product()).get("scaleDetermined").text()).isEqualTo("true");
      FRAMES
          .subList(135, 141)
          .forEach(
              frame ->
                  engine.push(
                      new InputFrame(
                          frame.timestamp(), new GreyPicture(320, 240, new byte[320 * 240]))));
      FRAMES.subList(141, FRAMES.size()).forEach(engine::push);
      Engine.Product made = engine.finish();

      assertThat(made.run().map().maps()).hasSize(1);
      assertThat(made.run().tracked()).isEqualTo(FRAMES.size());
      assertThat(made.run().gaps()).isEmpty();
      assertInMetresWithZUp(made.run().map(), 0.04);
      TextNode summary = summary(made);
      assertThat(summary.get("metric").text()).isEqualTo("true");
      assertThat(
              ImuResults.of(made.run(), made.imu()).with(Provenance.NONE).provenance().metricMaps())
          .isEqualTo(made.run().map().maps());
      assertThat(summary.get("framesCarried").number()).isEqualTo(6);
      assertThat(summary.get("clockRate").number()).isCloseTo(1, within(3e-4));
      assertThat(summary.get("online").get("imuTimeMinusCameraTime").number())
          .isCloseTo(Recording.CLOCK, within(0.002));

      Path chain = folder.resolve(KalibrFile.NAME);

      new SafeWriter(List.of(), note -> {})
          .write(
              chain,
              Objects.requireNonNull(
                  ImuResults.of(made.run(), made.imu()).files().get(KalibrFile.NAME)));
      assertThat(RigFiles.calibration(chain).imuFromCamera().distanceTo(Recording.IMU_FROM_CAMERA))
          .isLessThan(0.015);
      assertThat(RigFiles.calibration(chain).clockOffset())
          .isCloseTo(Recording.CLOCK, within(0.002));
      assertThat(Calibrations.read(chain).forImages(320, 240, "walk", note -> {}).pinhole().fx())
          .isCloseTo(WALK.camera().pinhole().fx(), within(1e-9));
    }
  }

  @Test
  void leavesTheMapAloneAndSaysWhyWhenTheSamplesAreOfAnotherTime() throws IOException {
    List<double[]> rows = Recording.rows(4);
    Random random = new Random(1);
    for (double[] row : rows) {
      row[0] += 5000;
      IntStream.range(1, 4).forEach(axis -> row[axis] = random.nextGaussian());
    }
    try (Engine with = engine(rows);
        Engine without =
            new Engine(WALK.camera(), PipelineSettings.defaults(), MapSnapshot.EMPTY, null)) {
      FRAMES.subList(0, 60).forEach(with::push);
      FRAMES.subList(0, 60).forEach(without::push);
      Engine.Product made = with.finish();

      assertThat(made.run().map().frames()).isEqualTo(without.finish().run().map().frames());
      assertThat(ImuResults.of(made.run(), made.imu()).files()).isEmpty();
      assertThat(summary(made).get("metric").text()).isEqualTo("false");
      assertThat(Objects.requireNonNull(made.imu()).remarks())
          .singleElement()
          .asString()
          .contains("not metric", "no time in common");
    }
  }
}
