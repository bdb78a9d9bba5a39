package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyBytes;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.testing.Scene;
import org.semidense.core.testing.SharedData;
import org.semidense.engine.lens.LensEstimate;
import org.semidense.engine.lens.LensEstimator;
import org.semidense.media.FrameSource;
import org.semidense.media.ReadAhead;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

class UnknownLensTest {
  private static final Optional<String> DEVICE = Optional.of("Cam: ../ä");

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"320, 240, 40, 0", "320, 240, 75, -0.12", "320, 240, 120, 0", "240, 320, 55, 0.05"})
  void findsNarrowWideAndBentLenses(
      int width, int height, double degrees, double k1, @TempDir Path folder) {
    Pinhole truth = Pinhole.withFieldOfView(width, height, degrees);
    Camera found = live(walk(new Camera(truth, RadialTangential.of(k1))), folder);
    assertThat(found.pinhole().fx() / truth.fx()).isCloseTo(1, within(0.02));
    assertThat(found.lens().coefficients().get(0)).isCloseTo(k1, within(0.03));
    assertThat(found.pinhole().fy()).isEqualTo(found.pinhole().fx());
  }

  @ParameterizedTest
  @CsvSource({"320, 180", "240, 240"})
  void findsBothFocalLengthsOfAStretchedPicture(int width, int height, @TempDir Path folder) {
    Pinhole truth = Pinhole.withFieldOfView(320, 240, 65).resized(width, height);
    Pinhole found = live(walk(new Camera(truth, RadialTangential.NONE)), folder).pinhole();
    assertThat(found.fx() / truth.fx()).isCloseTo(1, within(0.03));
    assertThat(found.fy() / truth.fy()).isCloseTo(1, within(0.03));
  }

  @Test
  void aWebcamIsRememberedByItsNameAndSize(@TempDir Path folder) {
    DemoSettings settings = walk(new Camera(Scene.CAMERA, RadialTangential.NONE));
    Camera first = live(settings, folder);
    assertThat(live(settings.withFrames(0), folder)).isEqualTo(first);
    RememberedWebcams memory = new RememberedWebcams(folder);
    assertThat(memory.recall("Cam: ../ö", 320, 240, notes::add)).isEmpty();
    assertThat(memory.recall(DEVICE.orElseThrow(), 640, 480, notes::add)).isEmpty();
  }

  @Test
  void aGuessIsCalledOneAndNotRemembered(@TempDir Path folder) {
    Camera guess = live(DemoSettings.defaults().withSize(320, 240).withFrames(2), folder);
    assertThat(guess.pinhole()).isEqualTo(Pinhole.withFieldOfView(320, 240, 65));
    assertThat(notes).anyMatch(note -> note.contains("undetermined"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void goingStraightIsNotEnough() {
    LensEstimator estimator = new LensEstimator(320, 240, OptionalDouble.empty(), null);
    for (int frame = 0; frame < 40; frame++) {
      byte[] grey = GreyBytes.pack(Scene.view(SE3.exp(0, 0, 0.08 * frame - 2.5, 0, 0, 0)));
      assertThat(estimator.add(new InputFrame(frame, new GreyPicture(320, 240, grey)))).isFalse();
    }
    assertThat(estimator.estimate().determined()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"sequences/kitti-07/video.mp4, 707.1", "videos/gravel.mp4, 762"})
  void findsTheFocalLengthOfRealVideos(String video, double focal) {
    String input = SharedData.resolve(video).toString();
    try (ReadAhead source =
        new ReadAhead(Sources.open(input, SourceOptions.defaults(), notes::add))) {
      Camera found = UnknownLens.ofFile(input, SourceOptions.defaults(), source, notes::add);
      assertThat(found.pinhole().fx() / focal).isCloseTo(1, within(0.05));
      assertThat(Objects.requireNonNull(source.next()).timestamp()).isZero();
    }
  }

  /** Its stretches contradict each other, and the usual lens would be half as long again. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aStraightWalkKeepsWhatItsStretchesSaid(double startSeconds) {
    Pinhole found = ofFile("videos/gopro-walk.mp4", startSeconds).pinhole();
    // A GoPro's picture is about 90 degrees across.
    assertThat(found.fx() / (found.width() / 2.0)).isCloseTo(1, within(0.15));
  }

  /** Over flat land, the zoom to twice the length could also be a step towards it. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1.5, 3})
  void whatFollowsALikelyZoomDoesNotSpoilAUsableLens(double startSeconds) {
    Camera found = ofFile("videos/airliner.mjpeg", startSeconds);

    // Refined with the whole map, the first focal length is 780 to 800 pixels.
    assertThat(found.pinhole().fx() / 790).isCloseTo(1, within(0.2));
    assertThat(notes).noneMatch(note -> note.contains("undetermined"));
  }

  /** Most of what looks like a corner there is a jag on a line. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 2})
  void findsTheFocalLengthAmongBareWalls(double startSeconds) {
    Camera found = ofFile("sequences/tartanair-indoor/video.mp4", startSeconds);
    assertThat(found.pinhole().fx() / 320).isCloseTo(1, within(0.04));
    assertThat(notes).noneMatch(note -> note.contains("undetermined"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void briskPassersByDoNotBendTheLens(int seed) {
    assertThat(zoomOf(behindFigures(seed, 1.5))).isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLensThatSlowPassersByHaveBentIsCalledAGuess(int seed) {
    LensEstimate estimate = behindFigures(seed, 0.4);
    assertThat(!estimate.determined() || Math.abs(zoomOf(estimate) - 1) < 0.05).isTrue();
  }

  /** Each stretch here fits its own corners well, and they contradict each other. */
  @ParameterizedTest
  @CsvSource({"3, 1.5", "4, 1.5", "7, 0.8", "15, 0.6", "21, 0.6"})
  void passersByThatHoldHalfTheCornersGiveNoSureLensThatIsFarOff(int seed, double radiansASecond) {
    LensEstimate estimate = behindFigures(seed, radiansASecond);
    assertThat(!estimate.determined() || Math.abs(zoomOf(estimate) - 1) < 0.15).isTrue();
  }

  private static double zoomOf(LensEstimate estimate) {
    return estimate.camera().pinhole().fx() / Scene.CAMERA.fx();
  }

  private static LensEstimate behindFigures(int seed, double radiansASecond) {
    byte[] pattern = new byte[Scene.CAMERA.pixels()];
    new Random(seed).nextBytes(pattern);
    LensEstimator estimator = new LensEstimator(320, 240, OptionalDouble.empty(), null);
    try (FrameSource source =
        new DemoSource(walk(new Camera(Scene.CAMERA, RadialTangential.NONE)).withRate(15))) {
      InputFrame frame = source.next();
      while (frame != null
          && !estimator.add(
              withFigures(frame, pattern, seed + radiansASecond * frame.timestamp()))) {
        frame = source.next();
      }
    }
    return estimator.estimate();
  }

  /** Two tall, chequered figures, each a sixth of the width, that walk to and fro. */
  private static InputFrame withFigures(InputFrame frame, byte[] pattern, double phase) {
    int width = frame.picture().width();
    int height = frame.picture().height();
    byte[] grey = frame.picture().grey().clone();
    for (int figure = 0; figure < 2; figure++) {
      int left = (int) (0.4 * width * (1 + Math.sin(phase + 2.5 * figure)));
      for (int y = height / 8; y < height; y++) {
        for (int x = 0; x < width / 6; x++) {
          grey[y * width + left + x] = pattern[y / 9 * width + x / 9 + 20 * figure];
        }
      }
    }
    return new InputFrame(frame.timestamp(), new GreyPicture(width, height, grey));
  }

  private static DemoSettings walk(Camera camera) {
    return DemoSettings.defaults().withCamera(camera).withRate(8);
  }

  private Camera ofFile(String video, double startSeconds) {
    String input = SharedData.resolve(video).toString();
    SourceOptions options =
        SourceOptions.defaults().withRange(startSeconds, SourceOptions.defaults().endSeconds());
    try (ReadAhead source = new ReadAhead(Sources.open(input, options, notes::add))) {
      return UnknownLens.ofFile(input, options, source, notes::add);
    }
  }

  private Camera live(DemoSettings settings, Path folder) {
    try (FrameSource source = new DemoSource(settings)) {
      return UnknownLens.live(
              source, DEVICE, new RememberedWebcams(folder), frame -> {}, () -> false, notes::add)
          .orElseThrow();
    }
  }
}
