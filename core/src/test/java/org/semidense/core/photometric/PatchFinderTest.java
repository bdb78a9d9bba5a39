package org.semidense.core.photometric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.motion.Twist;
import org.semidense.core.testing.Scene;

class PatchFinderTest {
  private final PatchFinder finder = new PatchFinder();

  @Test
  void findsPatchesToATenthOfAPixelFromAWrongGuessUnderOtherLight() {
    SE3 worldFromTarget = SE3.exp(0.2, 0.05, 0.3, 0.02, -0.08, 0.2);
    Pyramid host = new Pyramid(Scene.view(SE3.IDENTITY));
    Pyramid target = new Pyramid(Scene.relit(Scene.view(worldFromTarget), 0.7, 20));
    Warp warp =
        new Warp(
            Scene.CAMERA,
            Twist.ZERO,
            Scene.CAMERA,
            Twist.ZERO,
            worldFromTarget.inverse(),
            Scene.ROWS);
    List<Double> errors = new ArrayList<>();
    int[] landmarks = KeyPixels.of(host, host.level(0).squaredGradient()).landmarks();
    for (int pixel : landmarks) {
      int x = pixel % 320;
      int y = pixel / 320;
      warp.project(x, y, (float) (1 / Scene.depth(Scene.CAMERA, SE3.IDENTITY, x, y)));
      float u = warp.u;
      float v = warp.v;
      warp.u += 1.5f;
      warp.v -= 1;
      if (finder.find(host, x, y, target, warp)) {
        errors.add(Math.hypot(finder.u - u, finder.v - v));
      }
    }
    Collections.sort(errors);
    assertThat(errors.size()).isGreaterThan(landmarks.length / 2);
    assertThat(errors.get(errors.size() / 2)).isLessThan(0.1);
  }

  @Test
  void aPatchOnAnEdgeHoldsOnlyTheDirectionAcrossIt() {
    float[] pixels = new float[Scene.CAMERA.pixels()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) (128 + 60 * Math.tanh(i % 320 - 100));
    }
    Pyramid edge = new Pyramid(new Image(320, 240, pixels));
    Warp warp =
        new Warp(
            Scene.CAMERA,
            Twist.ZERO,
            Scene.CAMERA,
            Twist.ZERO,
            SE3.exp(0, 0, 0, 0, 0.003, 0),
            Scene.ROWS);
    warp.project(100, 100, 1);
    assertThat(finder.find(edge, 100, 100, edge, warp)).isTrue();
    assertThat(finder.u).isCloseTo(100, within(0.05f));
    assertThat(finder.uu).isGreaterThan(20);
    assertThat(finder.vv).isLessThan(1e-3f);
  }

  @Test
  void aFinderThatKeepsItsPatchFindsWhatANewOneDoes() {
    Pyramid host = new Pyramid(Scene.view(SE3.IDENTITY));
    int[] landmarks = KeyPixels.of(host, host.level(0).squaredGradient()).landmarks();
    List<SE3> path =
        IntStream.range(1, 8)
            .mapToObj(i -> SE3.exp(0.01 * i, 0, 0.02 * i, 0, 0, 0.003 * i * i))
            .toList();
    List<Pyramid> views = path.stream().map(pose -> new Pyramid(Scene.view(pose))).toList();
    List<Double> differences = new ArrayList<>();
    for (int pixel : landmarks) {
      int x = pixel % 320;
      int y = pixel / 320;
      for (int i = 0; i < path.size(); i++) {
        Warp warp =
            new Warp(
                Scene.CAMERA,
                Twist.ZERO,
                Scene.CAMERA,
                Twist.ZERO,
                path.get(i).inverse(),
                Scene.ROWS);
        warp.project(x, y, (float) (1 / Scene.depth(Scene.CAMERA, SE3.IDENTITY, x, y)));
        PatchFinder fresh = new PatchFinder();
        if (fresh.find(host, x, y, views.get(i), warp)
            && finder.find(host, x, y, views.get(i), warp)) {
          differences.add(Math.hypot(finder.u - fresh.u, finder.v - fresh.v));
        }
      }
    }
    Collections.sort(differences);
    assertThat(differences.size()).isGreaterThan(3 * landmarks.length);
    assertThat(differences.get(differences.size() * 95 / 100)).isLessThan(0.05);
  }
}
