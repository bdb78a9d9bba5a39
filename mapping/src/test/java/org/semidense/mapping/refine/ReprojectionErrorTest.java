package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.Twist;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.RowMotion;

class ReprojectionErrorTest {
  private static RowMotion motion(Random random) {
    double[] values = random.doubles(12, -1, 1).toArray();
    return new RowMotion(
        new Twist(Vec3.of(values, 0), Vec3.of(values, 3)),
        new Twist(Vec3.of(values, 6), Vec3.of(values, 9)).times(20));
  }

  @Property(seed = "6", tries = 30)
  void jacobianMatchesCentralDifferences(@ForAll long seed, @ForAll boolean rolling) {
    Random random = new Random(seed);
    RowMotion host = motion(random);
    RowMotion target = motion(random);
    SE3 pose = SE3.exp(random.doubles(6, -0.15, 0.15).toArray());
    double[] ray = random.doubles(2, -0.5, 0.5).toArray();
    Observations observation =
        new Observations(
            new short[1], new float[] {random.nextInt(320), random.nextInt(240), 1, 0, 1});
    // The pose, then each parameter of the host's optics and of the target's, then the depth.
    Function<double[], ReprojectionError> at =
        delta -> {
          double[] ofHost = {0.02, -0.03, 0.01, -0.02, rolling ? 0.03 : 0, rolling ? 0.01 : 0, 0.2};
          double[] ofTarget = {
            -0.04, 0.01, 0.02, 0.01, rolling ? 0.02 : 0, rolling ? 0.015 : 0, -0.1
          };
          for (int k = 0; k < LensCorrection.PARAMETERS; k++) {
            ofHost[k] += delta[6 + 2 * k];
            ofTarget[k] += delta[7 + 2 * k];
          }
          ReprojectionError error =
              new ReprojectionError(
                  new MovingCamera(Scene.CAMERA, host, LensCorrection.of(ofHost)),
                  new MovingCamera(Scene.CAMERA, target, LensCorrection.of(ofTarget)),
                  SE3.exp(delta).times(pose),
                  1.3,
                  Scene.ROWS);
          for (int k = 0; k < LensCorrection.PARAMETERS; k++) {
            error.free(k, true, false);
            error.free(k, false, true);
          }
          error.evaluate(ray, 0.9 + delta[20], observation, 0);
          return error;
        };
    ReprojectionError error = at.apply(new double[21]);
    error.differentiate();
    double[][] rows = {Arrays.copyOf(error.byU, 21), Arrays.copyOf(error.byV, 21)};
    rows[0][20] = error.slideU;
    rows[1][20] = error.slideV;
    Jacobians.assertMatches(
        new DMatrixRMaj(rows), delta -> new double[] {at.apply(delta).u, at.apply(delta).v});
  }
}
