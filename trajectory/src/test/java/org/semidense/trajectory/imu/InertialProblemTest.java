package org.semidense.trajectory.imu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Jacobians;
import org.semidense.trajectory.spline.Residuals;

class InertialProblemTest {
  @Test
  void everyResidualsJacobianMatchesCentralDifferences() {
    Rig rig = Rig.handHeld();
    ImuSamples samples = rig.samples(1, 1);
    PoseTrack track = rig.track(0, 0, 0.4, Rig.MAP_FROM_WORLD, 1);
    Vec3 up = Rig.MAP_FROM_WORLD.rotation().apply(InertialState.UP);
    InertialState start =
        InertialState.initial(
            samples, List.of(new GravityAlignment(track, 2.5, 0, up, 0)), rig.truth());
    InertialProblem problem =
        new InertialProblem(samples, start, CalibrationBelief.around(rig.wrong(), 0.05, 0.1, 0.02));
    int unknowns = start.layout().unknowns;
    Random random = new Random(2);
    InertialState state =
        start.plus(
            IntStream.range(0, unknowns).mapToDouble(i -> 0.01 * random.nextGaussian()).toArray());

    List<double[]> rows = new ArrayList<>();
    Set<NoiseSource> sources = new TreeSet<>();
    problem.visit(
        state,
        (source, residual, spread) -> {
          sources.add(source);
          IntStream.range(0, residual.rows())
              .forEach(r -> rows.add(Residuals.denseRow(residual, r, unknowns)));
        });

    assertThat(sources).containsExactly(NoiseSource.values());
    Jacobians.assertMatches(
        new DMatrixRMaj(rows.toArray(double[][]::new)),
        step -> {
          List<Double> values = new ArrayList<>();
          problem.visit(
              state.plus(step),
              (source, residual, spread) ->
                  IntStream.range(0, residual.rows())
                      .forEach(r -> values.add(Residuals.value(residual, r))));
          return values.stream().mapToDouble(Double::doubleValue).toArray();
        });
  }
}
