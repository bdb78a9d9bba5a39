package org.semidense.core.corner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Robust;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Scene;

class CornerTrackerTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final Image FIRST = Scene.view(SE3.IDENTITY);

  @Test
  void spreadsCornersOverTheImage() {
    TrackedCorners corners = new CornerTracker(200).add(new Pyramid(FIRST));
    int[] quadrants = new int[4];
    for (int i = 0; i < corners.size(); i++) {
      quadrants[(corners.u(i) < 160 ? 0 : 1) + (corners.v(i) < 120 ? 0 : 2)]++;
    }
    assertThat(Arrays.stream(quadrants)).allMatch(count -> count > 30 && count < 70);
  }

  @Test
  void followsASuddenTurnThroughAnExposureJump() {
    SE3 pose = SE3.exp(0.02, 0, 0, 0.04, 0.25, 0.02);
    Image brighter = changed(Scene.view(pose), (i, value) -> 1.4f * value - 30);
    double[] errors = errors(List.of(FIRST, brighter), pose);
    assertThat(errors).hasSizeGreaterThan(80);
    assertThat(Robust.quantile(errors, 0.9)).isLessThan(0.4);
  }

  @Test
  void doesNotDriftWhileTheViewGrows() {
    SE3 step = SE3.exp(0, 0, 0.05, 0, 0, 0.01);
    List<Image> images = IntStream.range(0, 13).mapToObj(i -> Scene.view(step.power(i))).toList();
    double[] errors = errors(images, step.power(12));
    assertThat(errors).hasSizeGreaterThan(60);
    assertThat(Robust.median(errors)).isLessThan(0.15);
  }

  @Test
  void worksAroundMaskedPixels() {
    SE3 pose = SE3.exp(0.05, 0, 0, 0, 0.02, 0);
    Change mask = (i, value) -> i % 320 > 100 && i % 320 < 140 ? Float.NaN : value;
    double[] errors = errors(List.of(changed(FIRST, mask), changed(Scene.view(pose), mask)), pose);
    assertThat(errors).hasSizeGreaterThan(80);
    assertThat(Robust.quantile(errors, 0.9)).isLessThan(0.4);
  }

  @Test
  void losesNearlyEveryCornerAtACut() {
    Image elsewhere = Scene.view(SE3.exp(0, 0, 0, 0, 3, 0));
    assertThat(errors(List.of(FIRST, elsewhere), SE3.IDENTITY)).hasSizeLessThan(20);
  }

  @Test
  void findsNothingInFlatOrTinyImages() {
    for (Image image : List.of(changed(FIRST, (i, value) -> 90), new Image(7, 5, new float[35]))) {
      CornerTracker tracker = new CornerTracker(200);
      tracker.add(new Pyramid(image));
      assertThat(tracker.add(new Pyramid(image)).size()).isZero();
    }
  }

  /** How far each corner that lasted ends from its true place, in pixels. */
  private static double[] errors(List<Image> images, SE3 worldFromLast) {
    CornerTracker tracker = new CornerTracker(200);
    List<TrackedCorners> frames = images.stream().map(Pyramid::new).map(tracker::add).toList();
    TrackedCorners first = frames.get(0);
    TrackedCorners last = frames.get(frames.size() - 1);
    double[] errors = new double[last.sharedWith(first)];
    for (int i = 0; i < errors.length; i++) {
      float u = first.u(first.indexOf(last.id(i)));
      float v = first.v(first.indexOf(last.id(i)));
      Vec3 point = CAMERA.ray(u, v).times(Scene.depth(CAMERA, SE3.IDENTITY, u, v));
      Vec3 seen = worldFromLast.inverse().apply(point);
      errors[i] = Math.hypot(CAMERA.u(seen) - last.u(i), CAMERA.v(seen) - last.v(i));
    }
    return errors;
  }

  private interface Change {
    float apply(int pixel, float value);
  }

  private static Image changed(Image image, Change change) {
    float[] pixels = image.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = change.apply(i, pixels[i]);
    }
    return new Image(image.width(), image.height(), pixels);
  }
}
