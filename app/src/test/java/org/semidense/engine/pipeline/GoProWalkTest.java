package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.SharedData;
import org.semidense.engine.Engine;
import org.semidense.engine.lens.LensEstimator;
import org.semidense.formats.imu.ImuInput;
import org.semidense.formats.imu.ImuOptions;
import org.semidense.formats.imu.SourceImu;
import org.semidense.mapping.judge.Judge;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.PoseTrack;

/** A GoPro's video, from the files to the metres. */
class GoProWalkTest {
  private static Engine.Product map(FrameSource source, Camera camera) {
    ImuRecording imu =
        ImuInput.open(ImuOptions.DEFAULTS, source::imu, null, note -> {}).orElseThrow();
    try (Engine engine = new Engine(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY, imu)) {
      Stream.generate(source::next).takeWhile(Objects::nonNull).forEach(engine::push);
      return engine.finish();
    }
  }

  private static FrameSource open(String video) {
    return Sources.open(SharedData.resolve(video).toString(), SourceOptions.defaults(), note -> {});
  }

  @Test
  void aGoProStatesItsReadoutAndItsStabilisation() {
    try (FrameSource source = open("videos/gopro-walk.mp4")) {
      SourceImu imu = source.imu().orElseThrow();
      assertThat(1 / imu.samples().interval()).isCloseTo(198, within(1.5));
      assertThat(imu.stated().readoutSeconds()).isCloseTo(0.0206, within(1e-4));
      assertThat(imu.stated().stabilised()).isTrue();
    }
    try (FrameSource source = open("sequences/tsukuba/video.mp4")) {
      assertThat(source.imu()).isEmpty();
    }
  }

  @Test
  void theTurnAtTheEndOfTheWalkIsNotTakenForAFlatScene() {
    try (FrameSource start = open("videos/gopro-walk.mp4");
        FrameSource source = open("videos/gopro-walk.mp4")) {
      LensEstimator lens =
          new LensEstimator(start.width(), start.height(), start.focalHint(), null);
      InputFrame frame = start.next();
      while (frame != null && !lens.add(frame)) {
        frame = start.next();
      }
      assertThat(Judge.of(map(source, lens.estimate().camera()).run().map()).doubts()).isEmpty();
    }
  }

  @Test
  void aStabilisedWalkIsLevelAndAsLongAsItsGpsSays() {
    try (FrameSource source = open("videos/gopro-walk.mp4")) {
      Camera roughly =
          new Camera(Pinhole.withFieldOfView(848, 480, 97), RadialTangential.of(-0.11));
      Engine.Product made = map(source, roughly);
      PoseTrack track = PoseTrack.of(made.run().map(), 0, 0).get(0);
      Vec3 way =
          track
              .mapFromCamera()
              .get(track.size() - 1)
              .translation()
              .minus(track.mapFromCamera().get(0).translation());
      assertThat(Objects.requireNonNull(made.imu()).metric()).isTrue();
      assertThat(way.norm()).isCloseTo(13.2, within(2.0));
      assertThat(way.z()).isCloseTo(0, within(1.0));
    }
  }
}
