package org.semidense.core.photometric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.semidense.core.photometric.PhotometricKernel.COLUMNS;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Projection;
import org.semidense.core.motion.Twist;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;

class PhotometricKernelTest {
  private static final Reference REFERENCE =
      Reference.of(Scene.keyframe(0, Sim3.scaling(2.5)), Scene.ROWS);
  private static final Image FRAME = Scene.view(SE3.exp(0.1, 0.02, 0.05, 0.02, -0.05, 0.03));

  private final PhotometricKernel kernel = new PhotometricKernel();
  private final WarpedPoints seen = new WarpedPoints();

  private double[] linearise(PointSet points, Image image, SE3 pose, Brightness brightness) {
    double[] gram = new double[COLUMNS * COLUMNS];
    seen.update(points, Scene.CAMERA, image, pose, Twist.ZERO, Scene.ROWS);
    kernel.linearise(points, seen, Scene.CAMERA, pose.translation(), brightness, gram);
    return gram;
  }

  @Property(seed = "4", tries = 10)
  void agreesWithItsPlainTwin(@ForAll long seed) {
    SE3 pose = SE3.exp(new Random(seed).doubles(6, -0.08, 0.08).toArray());
    Brightness brightness = new Brightness(1.1, -5);
    double[] tuned = linearise(REFERENCE.levels().get(0), FRAME, pose, brightness);
    double[] plain =
        PlainKernel.linearise(REFERENCE.levels().get(0), Scene.CAMERA, FRAME, pose, brightness);
    for (int a = 0; a < COLUMNS; a++) {
      for (int b = a; b < COLUMNS; b++) {
        double size = Math.sqrt(plain[a * COLUMNS + a] * plain[b * COLUMNS + b]);
        assertThat(tuned[a * COLUMNS + b]).isCloseTo(plain[a * COLUMNS + b], within(1e-3 * size));
      }
    }
  }

  @Property(seed = "5", tries = 10)
  void rollsPointsAsThePlainProjectionDoes(@ForAll long seed) {
    Random random = new Random(seed);
    SE3 pose = SE3.exp(random.doubles(6, -0.08, 0.08).toArray());
    Twist sweep = Twist.of(SE3.exp(random.doubles(6, -0.02, 0.02).toArray()));
    PointSet points = REFERENCE.levels().get(0);
    seen.update(points, Scene.CAMERA, FRAME, pose, sweep, Scene.ROWS);
    Projection plain = new Projection(pose);
    assertThat(seen.visibleCount()).isGreaterThan(points.size() / 2);
    for (int i = 0; i < points.size(); i++) {
      if (seen.magnification[i] > 0) {
        plain.aim(points.x()[i], points.y()[i]);
        plain.project(points.inverseDepth()[i]);
        double stillX = plain.x;
        double stillY = plain.y;
        plain.sweepToOwnRow(sweep.toArray(), Scene.ROWS, points.inverseDepth()[i]);
        plain.project(points.inverseDepth()[i]);
        double apart = Math.hypot(seen.x[i] - plain.x, seen.y[i] - plain.y);
        // The kernel's flow is linear in the image, so they differ in the second order.
        assertThat(apart).isLessThan(0.05 * Math.hypot(plain.x - stillX, plain.y - stillY) + 1e-6);
      }
    }
  }

  /**
   * On a ramp the interpolated gradient is exact, and one point's Jacobian can be read off the
   * sums.
   */
  @Test
  void jacobianMatchesCentralDifferences() {
    Pinhole camera = Scene.CAMERA;
    float[] ramp = new float[camera.pixels()];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = 0.5f * (i % camera.width()) + 0.25f * (i / camera.width());
    }
    PointSet point = Scene.blankPoints(1);
    point.x()[0] = 0.25f;
    point.y()[0] = -0.125f;
    point.inverseDepth()[0] = 1.5f;
    point.intensity()[0] = 90;
    SE3 pose = SE3.exp(0.05, -0.02, 0.1, 0.03, 0.02, -0.1);
    double[] gram =
        linearise(
            point, new Image(camera.width(), camera.height(), ramp), pose, new Brightness(1.2, 3));
    DMatrixRMaj jacobian = new DMatrixRMaj(1, 8);
    for (int k = 0; k < 8; k++) {
      jacobian.set(k, gram[7 * COLUMNS + k] / gram[7 * COLUMNS + 7]);
    }
    Jacobians.assertMatches(
        jacobian,
        delta -> {
          Vec3 moved = SE3.exp(delta).times(pose).apply(new Vec3(0.25, -0.125, 1).times(1 / 1.5));
          return new double[] {
            1.2 * Math.exp(delta[6]) * (90 - 128)
                + delta[7]
                - 0.5 * camera.u(moved)
                - 0.25 * camera.v(moved)
          };
        },
        1e-6,
        1e-3);
  }

  @Test
  void aStepGainsNothingByPushingPointsOutOfView() {
    PointSet points = REFERENCE.levels().get(0);
    linearise(points, FRAME, SE3.IDENTITY, Brightness.SAME);
    seen.update(points, Scene.CAMERA, FRAME, SE3.exp(0, 0, 0, 0, 2, 0), Twist.ZERO, Scene.ROWS);
    assertThat(seen.visibleCount()).isZero();
    assertThat(kernel.costChange(points, seen, Brightness.SAME)).isZero();
  }

  @Test
  void maskedPixelsAreLeftOut() {
    float[] pixels = FRAME.pixels().clone();
    Arrays.fill(pixels, 0, pixels.length / 2, Float.NaN);
    PointSet points = REFERENCE.levels().get(0);
    double[] gram =
        linearise(
            points,
            new Image(FRAME.width(), FRAME.height(), pixels),
            SE3.IDENTITY,
            Brightness.SAME);
    assertThat(seen.visibleCount()).isBetween(points.size() / 3, 2 * points.size() / 3);
    assertThat(Arrays.stream(gram).sum()).isFinite();
  }
}
