package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.app.demo.Walk;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.FieldOfView;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Trouble;
import org.semidense.engine.Engine;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/** The three threads together, on small renderings of the demo's room. */
@Timeout(300)
class PipelineTest {
  private static final DemoSettings SMALL = DemoSettings.defaults().withSize(320, 240).withRate(15);
  private static final DemoSettings SHORT = SMALL.between(0, 5);

  private static List<InputFrame> film(DemoSettings settings) {
    DemoSource source = new DemoSource(settings);
    return new ArrayList<>(Stream.generate(source::next).takeWhile(Objects::nonNull).toList());
  }

  private static RunResult map(Camera camera, List<InputFrame> frames) {
    try (Pipeline pipeline = new Pipeline(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
      frames.forEach(pipeline::push);
      return pipeline.finish();
    }
  }

  private static double ate(RunResult result) {
    return Runs.ate(result.map(), Walk::worldFromCamera);
  }

  private static List<Vec3> cloud(MapSnapshot map) {
    return map.keyframes().stream()
        .flatMap(
            keyframe ->
                IntStream.range(0, keyframe.depth().size())
                    .filter(keyframe.depth()::isReliable)
                    .mapToObj(
                        entry ->
                            keyframe
                                .worldFromKeyframe()
                                .apply(keyframe.depth().point(entry, keyframe.camera()))))
        .toList();
  }

  private static void overwrite(List<InputFrame> frames, int from, int to, Consumer<byte[]> paint) {
    for (int i = from; i < to; i++) {
      byte[] grey = frames.get(i).picture().grey().clone();
      paint.accept(grey);
      frames.set(i, new InputFrame(frames.get(i).timestamp(), new GreyPicture(320, 240, grey)));
    }
  }

  static List<DemoSettings> hardFilms() {
    return List.of(
        SHORT,
        SMALL.between(3, 12).withRate(5),
        SHORT.withLens(RadialTangential.of(-0.2, 0.03, 0, 0)),
        SHORT.withLens(new Equidistant(-0.01, 0.003, 0, 0)),
        SHORT.withLens(new FieldOfView(0.9)),
        SHORT.withSize(333, 207));
  }

  @ParameterizedTest
  @MethodSource("hardFilms")
  void posesEveryFrameToAFewMillimetres(DemoSettings settings) {
    RunResult result = map(settings.camera(), film(settings));
    assertThat(result.fault()).isNull();
    assertThat(result.map().frames()).hasSize(settings.frames());
    assertThat(result.readoutSeconds()).isZero();
    assertThat(ate(result)).isLessThan(0.005);
  }

  @Test
  void twoRunsGiveTheSameBits() {
    List<InputFrame> frames = film(SHORT);
    MapSnapshot first = map(SHORT.camera(), frames).map();
    MapSnapshot second = map(SHORT.camera(), frames).map();
    assertThat(second.frames()).isEqualTo(first.frames());
    assertThat(cloud(second)).isEqualTo(cloud(first));
  }

  @Test
  void threeLapsCloseTheLoopAndReuseTheMap() {
    List<InputFrame> frames = film(SMALL.withLaps(3));
    RunResult one = map(SMALL.camera(), frames.subList(0, SMALL.withLaps(1).frames()));
    RunResult three = map(SMALL.camera(), frames);
    assertThat(one.map().loopEdges()).isPositive();
    assertThat((double) three.map().keyframes().size())
        .isLessThanOrEqualTo(1.3 * one.map().keyframes().size());
    assertThat(ate(three)).isLessThan(0.005);
  }

  @Test
  void aBlindSpellIsReportedAndTheMapsMerge() {
    List<InputFrame> frames = film(SMALL.withLaps(1));
    overwrite(frames, 90, 135, grey -> Arrays.fill(grey, (byte) 3));
    RunResult result = map(SMALL.camera(), frames);
    assertThat(result.gaps())
        .containsExactly(
            new Gap(
                frames.subList(90, 135).stream().map(InputFrame::timestamp).toList(),
                Trouble.DARK));
    assertThat(result.map().maps()).hasSize(1);
    assertThat(ate(result)).isLessThan(0.02);
  }

  @Test
  void aGarbledFrameIsLeftOutAndAnExposureStepIsNot() {
    List<InputFrame> frames = film(SHORT);
    overwrite(frames, 30, 31, new Random(1)::nextBytes);
    overwrite(
        frames,
        50,
        frames.size(),
        grey ->
            IntStream.range(0, grey.length).forEach(i -> grey[i] = (byte) ((grey[i] & 0xff) / 2)));
    RunResult result = map(SHORT.camera(), frames);
    assertThat(result.gaps())
        .extracting(Gap::start, Gap::frames)
        .containsExactly(tuple(frames.get(30).timestamp(), 1));
    assertThat(result.map().maps()).hasSize(1);
    assertThat(ate(result)).isLessThan(0.005);
  }

  @Test
  void findsTheReadoutOfARollingShutter() {
    DemoSettings settings = SMALL.between(0, 8).withRate(30).withReadout(0.028);
    RunResult result = map(settings.camera(), film(settings));
    assertThat(result.readoutSeconds()).isCloseTo(0.028, within(0.002));
    assertThat(ate(result)).isLessThan(0.005);
  }

  @Test
  void noticesAFocalLengthThatTheImagesContradict() {
    Camera wrong = new Camera(Pinhole.withFieldOfView(320, 240, 64), RadialTangential.NONE);
    try (Pipeline pipeline = new Pipeline(wrong, PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
      film(SMALL.between(0, 10)).forEach(pipeline::push);
      assertThat(pipeline.finish().camera()).isEqualTo(wrong);
      assertThat(pipeline.contradictingPinhole().orElseThrow().fx() / SMALL.camera().pinhole().fx())
          .isCloseTo(1, within(0.03));
    }
  }

  @Test
  void blamesFyWhereOnlyThatIsWrong() {
    Pinhole truth = SMALL.camera().pinhole();
    Pinhole wrong = new Pinhole(320, 240, truth.fx(), 0.8 * truth.fy(), truth.cx(), truth.cy());
    try (Engine engine =
        new Engine(
            new Camera(wrong, RadialTangential.NONE),
            PipelineSettings.defaults(),
            MapSnapshot.EMPTY,
            null)) {
      film(SMALL.between(0, 10)).forEach(engine::push);
      String warning = engine.finish().warnings().get(0);
      assertThat(warning).contains("contradict fy").doesNotContain("fx");
      assertThat(Double.parseDouble(warning.replaceAll(".*about (\\d+).*", "$1")) / truth.fy())
          .isCloseTo(1, within(0.03));
    }
  }

  @Test
  void aFrameThatWasShownNeverChanges() {
    Map<Image, float[]> shown = new IdentityHashMap<>();
    List<InputFrame> frames = film(SHORT);
    try (Pipeline pipeline =
        new Pipeline(SHORT.camera(), PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
      for (int i = 0; i < frames.size(); i++) {
        pipeline.push(frames.get(i));
        if (i % 5 == 0) {
          pipeline
              .liveFrame()
              .ifPresent(frame -> shown.putIfAbsent(frame.image(), frame.image().pixels().clone()));
        }
      }
      assertThat(pipeline.finish().map().frames())
          .isEqualTo(map(SHORT.camera(), frames).map().frames());
    }

    assertThat(shown)
        .isNotEmpty()
        .allSatisfy((image, pixels) -> assertThat(image.pixels()).isEqualTo(pixels));
  }

  @Test
  void aRunThatIsCutShortKnowsItsReadout() {
    DemoSettings settings = SMALL.between(0, 8).withRate(30).withReadout(0.028);
    try (Pipeline pipeline =
        new Pipeline(settings.camera(), PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
      film(settings).forEach(pipeline::push);

      assertThat(pipeline.resultSoFar().readoutSeconds()).isCloseTo(0.028, within(0.006));
    }
  }

  @Test
  void aFaultInOneThreadStopsAllAndKeepsTheMap() {
    List<InputFrame> frames = film(SHORT);
    // Mapping reads the samples once a second.
    AtomicInteger reads = new AtomicInteger();
    List<Vec3> readings =
        new AbstractList<>() {
          @Override
          public Vec3 get(int index) {
            if (index == 0 && reads.incrementAndGet() > 4) {
              throw new IllegalStateException("broken");
            }
            return Vec3.ZERO;
          }

          @Override
          public int size() {
            return 2;
          }
        };
    ImuRecording failing =
        new ImuRecording(
            "", ImuSamples.of(new double[] {0, 1}, readings, readings), ImuSettings.UNKNOWN);
    try (Pipeline pipeline =
        new Pipeline(SHORT.camera(), PipelineSettings.defaults(), MapSnapshot.EMPTY, failing)) {
      frames.forEach(pipeline::push);

      RunResult result = pipeline.finish();
      assertThat(result.fault()).hasMessage("broken");
      assertThat(result.map().frames().size()).isGreaterThan(40);
      assertThat(pipeline.push(frames.get(0))).isFalse();
    }
  }
}
