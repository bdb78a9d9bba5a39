package org.semidense.tracking.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Robust;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;

class InitializerTest {
  private static final Pinhole CAMERA = Scene.CAMERA;

  /** One wide view of the room, which is cheap to look at again from the same place. */
  private static final Pinhole WIDE = Pinhole.withFieldOfView(1000, 700, 125);

  private static final Image PANORAMA = Scene.view(WIDE, SE3.IDENTITY);

  private final Initializer initializer = new Initializer(CAMERA, Runnable::run);

  @ParameterizedTest
  @CsvSource({"0.03, 0, 0, 0", "0, 0, 0.08, 0", "0, 0, -0.06, 0.01", "0.02, -0.02, 0.03, -0.02"})
  void startsWithTheTrueMotionAndDepths(double x, double y, double z, double turn) {
    SE3 step = SE3.exp(x, y, z, 0, turn, 0);
    Begun begun = begin(frame -> Scene.view(step.power(frame)), 20).orElseThrow();
    assertRight(begun, step::power);
    Start start = begun.start();
    double scale =
        step.power(start.framesBack()).translation().norm()
            / start.lastFromFirst().translation().norm();
    SE3 first = step.power(begun.frame() - start.framesBack());
    double[] errors = new double[start.u().length];
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double depth = Scene.depth(CAMERA, first, start.u()[i], start.v()[i]);
      errors[i] = Math.abs(start.inverseDepths()[i] * depth / scale - 1);
      sum += start.inverseDepths()[i];
    }
    assertThat(sum / errors.length).isCloseTo(1, within(1e-4));
    assertThat(Robust.median(errors)).isLessThan(0.04);
  }

  @ParameterizedTest
  @CsvSource({"0.012, 0, 0", "0.008, 0.004, 0.01"})
  void startsOnAFlatScene(double x, double y, double z) {
    SE3 step = SE3.exp(x, y, z, 0.001, -0.002, 0.002);
    Vec3 plane = new Vec3(0.1, 0.2, 1);
    assertRight(
        begin(frame -> poster(row -> step.power(frame), plane), 60).orElseThrow(), step::power);
  }

  @Test
  void waitsWhileAPlaneHasTwoAnswersAndStartsWhenThePathBends() {
    IntFunction<SE3> path =
        frame ->
            new SE3(
                SO3.IDENTITY,
                new Vec3(0.007 * frame, -0.008 * Math.max(0, frame - 12), 0.008 * frame));
    Begun begun =
        begin(frame -> poster(row -> path.apply(frame), new Vec3(-0.3, 0.3, 1)), 30).orElseThrow();
    assertThat(begun.frame()).isGreaterThan(12);
    assertRight(begun, path);
  }

  @Test
  void aWalkStraightAtAFlatWallCannotBeToldFromAZoom() {
    SE3 step = SE3.exp(0.002, 0, 0.012, 0, 0, 0);
    assertThat(begin(frame -> poster(row -> step.power(frame), new Vec3(0, 0.05, 1)), 25))
        .isEmpty();
    assertThat(initializer.trouble()).isEqualTo(Trouble.ZOOMING);
  }

  @Test
  void startsAfterALongRestAndATurn() {
    IntFunction<SE3> path =
        frame ->
            new SE3(
                SO3.exp(0, 0.02 * Math.max(0, Math.min(20, frame - 160)), 0),
                new Vec3(0.03 * Math.max(0, frame - 180), 0, 0));
    Image rest = Scene.view(SE3.IDENTITY);
    Begun begun =
        begin(frame -> frame <= 160 ? rest : Scene.view(path.apply(frame)), 200).orElseThrow();
    assertThat(begun.frame()).isGreaterThan(180);
    assertThat(begun.start().framesBack()).isLessThan(150);
    assertRight(begun, path);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0.06", "0, 0.03, 0", "0.02, 0, 0.04", "0.03, 0, 0"})
  void startsDespiteSomethingThatMoves(double x, double y, double z) {
    SE3 step = SE3.exp(x, y, z, 0, 0.005, 0);
    assertRight(
        begin(frame -> withCar(Scene.view(step.power(frame)), frame), 40).orElseThrow(),
        step::power);
  }

  /**
   * A figure that keeps its place in the picture passes for the far distance, seen with no turn.
   */
  @ParameterizedTest
  @CsvSource({
    "0.02, 0, 0.03, 0, -0.005, true",
    "0, 0.01, 0.04, 0.006, 0, false",
    "0, 0, 0.05, 0.004, 0.003, false"
  })
  void aFigureThatKeepsPaceMayHoldUpTheStartButNeverBendsIt(
      double x, double y, double z, double pitch, double yaw, boolean mustStart) {
    SE3 step = SE3.exp(x, y, z, pitch, yaw, 0);
    Optional<Begun> begun = begin(frame -> withFigure(Scene.view(step.power(frame))), 40);
    assertThat(begun.isPresent() || !mustStart).isTrue();
    begun.ifPresent(found -> assertRight(found, step::power));
  }

  @Test
  void aStillTripodNeverStartsWhateverDrivesPast() {
    Image view = Scene.view(SE3.IDENTITY);
    assertThat(begin(frame -> withCar(view, frame), 60)).isEmpty();
    assertThat(initializer.trouble()).isEqualTo(Trouble.STANDING_STILL);
  }

  @ParameterizedTest
  @CsvSource({"70, 0", "70, 0.9", "55, 0.5", "85, 0.9"})
  void aTurningTripodNeverStartsWhateverItsLensAndShutter(double believedDegrees, double readout) {
    Initializer tripod =
        new Initializer(Pinhole.withFieldOfView(320, 240, believedDegrees), Runnable::run);
    List<Trouble> troubles = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      int frame = i;
      DoubleFunction<SE3> byRow = row -> swing(frame + readout * (row / 240 - 0.5));
      assertThat(tripod.add(new Pyramid(poster(byRow, Vec3.ZERO)))).isEmpty();
      troubles.add(tripod.trouble());
    }
    assertThat(Collections.frequency(troubles, Trouble.TURNING)).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"0.003, 0", "0.04, 0.004", "-0.02, 0.01"})
  void aZoomingTripodNeverStartsAndSaysWhy(double zoomRate, double turnRate) {
    for (int frame = 0; frame < 25; frame++) {
      Image view =
          Scene.view(
              CAMERA.zoomed(Math.exp(zoomRate * frame)), SE3.exp(0, 0, 0, 0, turnRate * frame, 0));
      assertThat(initializer.add(new Pyramid(view))).isEmpty();
    }
    assertThat(initializer.trouble()).isEqualTo(Trouble.ZOOMING);
  }

  @Test
  void anAttemptThatTakesSeveralFramesSaysWhichOneItEndsAt() {
    SE3 step = SE3.exp(0.03, 0, 0, 0, 0.002, 0);
    Deque<Runnable> queued = new ArrayDeque<>();
    Initializer slow = new Initializer(CAMERA, queued::add);
    Optional<Initializer.Found> found = Optional.empty();
    int frame = -1;
    while (found.isEmpty() && ++frame < 30) {
      if (frame % 3 == 0 && !queued.isEmpty()) {
        queued.remove().run();
      }
      found = slow.add(new Pyramid(Scene.view(step.power(frame))));
    }

    assertThat(found.orElseThrow().framesSince()).isPositive();
    assertThat(found.get().start().framesBack() + found.get().framesSince()).isEqualTo(frame);
    assertRight(new Begun(frame - found.get().framesSince(), found.get().start()), step::power);
  }

  @ParameterizedTest
  @CsvSource({"60", "90", "115"})
  void pointsAnObjectOnATurntableToTheMask(int radius) {
    Image background = Scene.view(SE3.IDENTITY);
    assertThat(usualTrouble(frame -> withGlobe(background, radius, 0.015 * frame)))
        .isEqualTo(Trouble.STILL_BACKGROUND);
    assertThat(Trouble.STILL_BACKGROUND.advice()).contains("--mask");
  }

  @Test
  void blamesACrowdAndNotTheCamera() {
    assertThat(usualTrouble(InitializerTest::crowd)).isEqualTo(Trouble.MOVING_THINGS);
  }

  @Test
  void namesABlankViewAndACut() {
    initializer.add(new Pyramid(new Image(320, 240, new float[320 * 240])));
    assertThat(initializer.trouble()).isEqualTo(Trouble.NO_TEXTURE);
    initializer.add(new Pyramid(Scene.view(SE3.IDENTITY)));
    initializer.add(new Pyramid(Scene.view(SE3.exp(0, 0, 0, 0, 3, 0))));
    assertThat(initializer.trouble()).isEqualTo(Trouble.SUDDEN_CHANGE);
  }

  /** The most frequent cause over a video that must not start. */
  private Trouble usualTrouble(IntFunction<Image> video) {
    List<Trouble> troubles = new ArrayList<>();
    for (int frame = 0; frame < 24; frame++) {
      assertThat(initializer.add(new Pyramid(video.apply(frame)))).isEmpty();
      troubles.add(initializer.trouble());
    }
    return Collections.max(
        troubles, Comparator.comparingInt(cause -> Collections.frequency(troubles, cause)));
  }

  /** A ball in the middle of the image, turned about its upright axis. */
  private static Image withGlobe(Image image, int radius, double angle) {
    float[] pixels = image.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      double x = (i % image.width() - CAMERA.cx()) / radius;
      double y = (Math.floorDiv(i, image.width()) - CAMERA.cy()) / radius;
      if (x * x + y * y < 1) {
        Vec3 point = new Vec3(x, y, Math.sqrt(1 - x * x - y * y));
        pixels[i] = Scene.brightness(SO3.exp(0, angle, 0).apply(point));
      }
    }
    return new Image(image.width(), image.height(), pixels);
  }

  /** Six parts of the image, each of which goes its own way. */
  private static Image crowd(int frame) {
    float[] pixels = new float[CAMERA.pixels()];
    for (int i = 0; i < pixels.length; i++) {
      int x = i % CAMERA.width();
      int y = i / CAMERA.width();
      int part = x / 107 + 3 * (y / 120);
      pixels[i] =
          PANORAMA.sample(
              (float) (340 + x + 1.5 * frame * Math.cos(2.4 * part * part)),
              (float) (230 + y + 1.5 * frame * Math.sin(2.4 * part * part)));
    }
    return new Image(CAMERA.width(), CAMERA.height(), pixels);
  }

  private record Begun(int frame, Start start) {}

  private Optional<Begun> begin(IntFunction<Image> video, int frames) {
    for (int frame = 0; frame < frames; frame++) {
      Optional<Start> start =
          initializer.add(new Pyramid(video.apply(frame))).map(Initializer.Found::start);
      if (start.isPresent()) {
        return Optional.of(new Begun(frame, start.get()));
      }
    }
    return Optional.empty();
  }

  private static void assertRight(Begun begun, IntFunction<SE3> path) {
    SE3 found = begun.start().lastFromFirst();
    SE3 truth =
        path.apply(begun.frame())
            .inverse()
            .times(path.apply(begun.frame() - begun.start().framesBack()));
    assertThat(found.translation().normalized().distanceTo(truth.translation().normalized()))
        .isLessThan(Math.toRadians(3));
    assertThat(found.rotation().distanceTo(truth.rotation())).isLessThan(Math.toRadians(0.3));
  }

  private static SE3 swing(double frame) {
    return SE3.exp(
        0, 0, 0, 0.1 * Math.sin(frame / 4), 0.35 * Math.sin(frame / 9), 0.05 * Math.sin(frame / 6));
  }

  /** The panorama, printed on the plane {@code plane . p = 1} and seen with each row's own pose. */
  private static Image poster(DoubleFunction<SE3> worldFromRow, Vec3 plane) {
    float[] pixels = new float[CAMERA.pixels()];
    for (int v = 0; v < CAMERA.height(); v++) {
      SE3 pose = worldFromRow.apply(v);
      for (int u = 0; u < CAMERA.width(); u++) {
        Vec3 ray = pose.rotation().apply(CAMERA.ray(u, v));
        double inverseDepth = plane.dot(ray) / (1 - plane.dot(pose.translation()));
        Vec3 point = ray.plus(pose.translation().times(inverseDepth));
        boolean seen = WIDE.contains(WIDE.u(point), WIDE.v(point), 1);
        pixels[v * CAMERA.width() + u] =
            seen ? PANORAMA.sample((float) WIDE.u(point), (float) WIDE.v(point)) : Float.NaN;
      }
    }
    return new Image(CAMERA.width(), CAMERA.height(), pixels);
  }

  private static Image withFigure(Image image) {
    float[] pixels = image.pixels().clone();
    for (int y = 20; y < image.height(); y++) {
      for (int x = 0; x < 60; x++) {
        pixels[y * image.width() + x] = PANORAMA.at(400 + x, 200 + y);
      }
    }
    return new Image(image.width(), image.height(), pixels);
  }

  /** A textured block over a fifth of the image, which crosses it. */
  private static Image withCar(Image image, int frame) {
    float[] pixels = image.pixels().clone();
    for (int y = 0; y < 100; y++) {
      for (int x = 0; x < 150; x++) {
        pixels[(120 + y) * image.width() + x + 2 * frame] = PANORAMA.at(400 + x, 200 + y);
      }
    }
    return new Image(image.width(), image.height(), pixels);
  }
}
