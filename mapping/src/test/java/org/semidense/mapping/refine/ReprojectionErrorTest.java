package org.semidense.mapping.refine;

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
  void jacobianMatchesCentralDifferences(
      @ForAll long seed, @ForAll boolean rolling, @ForAll boolean ownHost) {
    Random random = new Random(seed);
    RowMotion host = motion(random);
    RowMotion target = motion(random);
    RowMotion swept = new RowMotion(host.velocity().times(0.02), Twist.ZERO);
    SE3 pose = SE3.exp(random.doubles(6, -0.15, 0.15).toArray());
    double[] ray = random.doubles(2, -0.5, 0.5).toArray();
    Observations observation =
        new Observations(
            new short[1], new float[] {random.nextInt(320), random.nextInt(240), 1, 0, 1});
    Function<double[], ReprojectionError> at =
        delta -> {
          LensCorrection optics =
              new LensCorrection(
                  0.02 + delta[6],
                  -0.03 + delta[7],
                  0.01 + delta[8],
                  -0.02 + delta[9],
                  (rolling ? 0.03 : 0) + delta[10]);
          MovingCamera from =
              ownHost
                  ? new MovingCamera(Scene.CAMERA, host, optics, true)
                  : new MovingCamera(Scene.CAMERA, swept, LensCorrection.SETTLED, false);
          ReprojectionError error =
              new ReprojectionError(
                  from,
                  new MovingCamera(Scene.CAMERA, target, optics, true),
                  SE3.exp(delta).times(pose),
                  1.3,
                  Scene.ROWS);
          error.evaluate(ray, 0.9 + delta[11], observation, 0);
          return error;
        };
    ReprojectionError error = at.apply(new double[12]);
    error.differentiatePose();
    error.differentiateLens();
    error.differentiateReadout();
    Jacobians.assertMatches(
        new DMatrixRMaj(new double[][] {error.jacobianU, error.jacobianV}),
        delta -> new double[] {at.apply(delta).errorU, at.apply(delta).errorV});
  }
}
