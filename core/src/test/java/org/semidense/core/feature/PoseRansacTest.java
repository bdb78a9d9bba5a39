package org.semidense.core.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Jacobians;

class PoseRansacTest {
  private static final SE3 POSE = SE3.exp(0.2, -0.1, 0.1, 0.1, -0.2, 0.4);

  private static Vec3 ray(Random random) {
    return new Vec3(random.nextDouble() - 0.5, random.nextDouble() - 0.5, 1);
  }

  @Property(seed = "1")
  void threePointsGiveTheTruePoseAmongTheirSolutions(@ForAll long seed) {
    Random random = new Random(seed);
    SE3 pose = SE3.exp(random.doubles(6, -1.5, 1.5).toArray());
    Vec3[] points = new Vec3[3];
    Vec3[] bearings = new Vec3[3];
    for (int i = 0; i < 3; i++) {
      bearings[i] = ray(random).normalized();
      points[i] = pose.inverse().apply(bearings[i].times(0.5 + 5 * random.nextDouble()));
    }
    assertThat(ThreePointPose.solve(points, bearings)).anyMatch(s -> s.distanceTo(pose) < 1e-4);
  }

  @Test
  void jacobianMatchesCentralDifferences() {
    CornerPoint point = new CornerPoint(new Vec3(0.3, -0.2, 1), 0.7, 1e-3);
    CornerError error = new CornerError(POSE);
    error.evaluate(new Correspondence(point, 0, 0, 0, 1));
    error.differentiate();
    Jacobians.assertMatches(
        new DMatrixRMaj(new double[][] {error.byU, error.byV}),
        step -> {
          Vec3 p = point.in(SE3.exp(step).times(POSE));
          return new double[] {p.x() / p.z(), p.y() / p.z()};
        });
  }

  @Property(seed = "2", tries = 20)
  void findsThePoseWithHalfWrongAndSomeAtInfinity(@ForAll long seed) {
    Random random = new Random(seed);
    List<Correspondence> correspondences = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      CornerPoint point =
          new CornerPoint(ray(random), i % 5 == 0 ? 0 : 0.3 + random.nextDouble(), 1e-4);
      Vec3 p = i % 2 == 0 ? point.in(POSE) : ray(random);
      correspondences.add(new Correspondence(point, i, p.x() / p.z(), p.y() / p.z(), 0.003));
    }
    assertThat(PoseRansac.solve(correspondences).orElseThrow().distanceTo(POSE)).isLessThan(0.005);
  }
}
