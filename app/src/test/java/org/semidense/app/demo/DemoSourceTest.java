package org.semidense.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

class DemoSourceTest {
  private static final DemoSettings SMALL = DemoSettings.defaults().withSize(320, 240);
  private static final double TABLE_TOP = 0.465;

  static Stream<DemoSettings> cameras() {
    return Stream.of(
        SMALL,
        SMALL.withReadout(0.2),
        SMALL.withLens(RadialTangential.of(-0.2, 0.05, 0.001, -0.002)),
        SMALL.withLens(new Equidistant(0.02, 0, 0, 0)));
  }

  /** The chessboard's place is known, so its squares must be dark and light where they project. */
  @ParameterizedTest
  @MethodSource("cameras")
  void framesAgreeWithTheTruePoses(DemoSettings settings) {
    InputFrame frame = new DemoSource(settings.between(4, 5)).next();
    for (int i = 1; i <= 8; i++) {
      for (int j = 1; j <= 8; j++) {
        Vec3 square = new Vec3(0.05 + 0.4 * i / 9, -0.1 + 0.4 * j / 9, TABLE_TOP);
        double grey = greyAt(frame, settings, square);
        assertThat((i + j) % 2 == 0 ? 255 - grey : grey)
            .as("square %d, %d", i, j)
            .isGreaterThan(140);
      }
    }
  }

  @Test
  void theRoomHasNoHolesAllTheWayRound() {
    DemoSource source = new DemoSource(SMALL.withReadout(0.05).withRate(0.5));
    int frames = 0;
    for (InputFrame frame = source.next(); frame != null; frame = source.next(), frames++) {
      byte[] grey = frame.picture().grey();
      assertThat(IntStream.range(0, grey.length).map(i -> grey[i] & 0xff).min().orElse(0))
          .isGreaterThan(3);
    }
    assertThat(source.expectedFrames()).hasValue(frames);
  }

  @Test
  void aFrameIsTheSameWhereverTheRunStarts() {
    DemoSource whole = new DemoSource(SMALL);
    whole.next();
    InputFrame second = whole.next();
    InputFrame alone = new DemoSource(SMALL.between(1 / 30.0, 1)).next();
    assertThat(alone.timestamp()).isEqualTo(second.timestamp());
    assertThat(alone.picture().grey()).isEqualTo(second.picture().grey());
  }

  @Test
  void theSofaIsTeal() {
    InputFrame frame = new DemoSource(SMALL).next();
    double[] pixel = project(frame, SMALL, new Vec3(0, 2.1, 0.7));
    int at = 3 * ((int) pixel[1] * 320 + (int) pixel[0]);
    byte[] rgb = frame.picture().rgb();
    assertThat(rgb[at + 1] & 0xff).isGreaterThan(2 * (rgb[at] & 0xff));
    assertThat(rgb[at + 2] & 0xff).isCloseTo(rgb[at + 1] & 0xff, within(25));
  }

  @Test
  void aLapEndsNearItsStartButNotOnIt() {
    SE3 start = Walk.worldFromCamera(0);
    SE3 end = Walk.worldFromCamera(Walk.LAP_SECONDS);
    assertThat(start.translation().distanceTo(end.translation())).isBetween(0.02, 0.3);
  }

  private static double greyAt(InputFrame frame, DemoSettings settings, Vec3 point) {
    double[] pixel = project(frame, settings, point);
    return Image.fromBytes(320, 240, frame.picture().grey())
        .sample((float) pixel[0], (float) pixel[1]);
  }

  private static double[] project(InputFrame frame, DemoSettings settings, Vec3 point) {
    Pinhole pinhole = settings.camera().pinhole();
    double[] pixel = {0, pinhole.cy()};
    for (int round = 0; round < 5; round++) {
      double time =
          frame.timestamp() + settings.readoutSeconds() * (pixel[1] / (pinhole.height() - 1) - 0.5);
      Vec3 seen = Walk.worldFromCamera(time).inverse().apply(point);
      settings.camera().lens().distort(seen.x() / seen.z(), seen.y() / seen.z(), pixel);
      pixel[0] = pinhole.fx() * pixel[0] + pinhole.cx();
      pixel[1] = pinhole.fy() * pixel[1] + pinhole.cy();
    }
    return pixel;
  }
}
