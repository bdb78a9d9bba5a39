package org.semidense.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.FieldOfView;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.Vec3;

class RectifierTest {
  private static Image rectified(Rectifier rectifier, Picture picture) {
    Pyramid pyramid = Pyramid.blank(rectifier.working().width(), rectifier.working().height());
    rectifier.fill(pyramid, picture);
    return pyramid.level(0);
  }

  private record Drawn(int width, int height, byte[] grey) implements Picture {
    @Override
    public byte[] rgb() {
      byte[] rgb = new byte[3 * grey.length];
      for (int i = 0; i < rgb.length; i += 3) {
        rgb[i] = (byte) 200;
      }
      return rgb;
    }
  }

  private static double shade(double x, double y) {
    return 128 + 100 * Math.sin(7 * x) * Math.cos(5 * y);
  }

  private static Picture film(Camera camera) {
    Pinhole input = camera.pinhole();
    byte[] grey = new byte[input.pixels()];
    double[] ray = new double[2];
    for (int i = 0; i < grey.length; i++) {
      Vec3 bent = input.ray(i % input.width(), i / input.width());
      camera.lens().undistort(bent.x(), bent.y(), ray);
      grey[i] = (byte) Math.round(shade(ray[0], ray[1]));
    }
    return new Drawn(input.width(), input.height(), grey);
  }

  static List<Camera> cameras() {
    return List.of(
        new Camera(Pinhole.withFieldOfView(161, 97, 60), RadialTangential.NONE),
        new Camera(
            Pinhole.withFieldOfView(320, 240, 70), RadialTangential.of(-0.25, 0.06, 0.001, -0.002)),
        new Camera(Pinhole.withFieldOfView(320, 240, 70), new FieldOfView(0.9)),
        new Camera(Pinhole.withFieldOfView(320, 240, 70), new Equidistant(0, 0, 0, 0)),
        new Camera(Pinhole.withFieldOfView(1080, 1920, 45), RadialTangential.NONE),
        new Camera(Pinhole.withFieldOfView(1280, 720, 70), RadialTangential.of(0.1, 0, 0, 0)));
  }

  @ParameterizedTest
  @MethodSource("cameras")
  void everyWorkingPixelShowsItsOwnRay(Camera camera) {
    Rectifier rectifier = new Rectifier(camera, null);
    Pinhole working = rectifier.working();
    Image image = rectified(rectifier, film(camera));
    double worst = 0;
    for (int i = 0; i < working.pixels(); i++) {
      Vec3 ray = working.ray(i % working.width(), i / working.width());
      worst = Math.max(worst, Math.abs(image.pixels()[i] - shade(ray.x(), ray.y())));
    }
    assertThat(worst).isLessThan(1.5);
    assertThat(working.pixels()).isLessThan(525_000);
  }

  @Test
  void maskedPixelsBecomeNanAndColourIsKept() {
    Camera camera = cameras().get(0);
    byte[] mask = new byte[camera.pinhole().pixels()];
    Arrays.fill(mask, 161 * 10, mask.length, (byte) 1);
    Rectifier rectifier = new Rectifier(camera, mask);
    byte[] grey = new byte[mask.length];
    Arrays.fill(grey, (byte) 60);
    Picture picture = new Drawn(161, 97, grey);
    Image image = rectified(rectifier, picture);
    assertThat(image.at(50, 9)).isNaN();
    assertThat(image.at(50, 10)).isEqualTo(60);
    assertThat(rectifier.keep(picture, image).rgb(160, 96)).isEqualTo(0xc80000);
  }
}
