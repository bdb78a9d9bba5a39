package org.semidense.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.LieGroup;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.testing.Jacobians;

class Sim3GraphTest {
  @Test
  void closesAKilometreWhoseScaleDriftedThreefold() {
    SimulatedDrive drive = SimulatedDrive.lap(1000, Sim3.exp(0, 0, 0, 0, 3e-4, 0, 1.1e-3));
    assertThat(drive.drifted.get(999).scale()).isGreaterThan(2.5);
    assertThat(drive.worstError(drive.drifted)).isGreaterThan(50);
    for (List<Sim3> solved :
        List.of(
            Sim3Graph.solve(drive.drifted, drive.edges, false),
            Sim3Graph.optimize(drive.drifted, drive.edges))) {
      assertThat(solved.get(999).distanceTo(drive.truth.get(999))).isLessThan(0.05);
      assertThat(drive.cost(solved)).isLessThan(drive.cost(drive.truth));
      assertThat(drive.worstError(solved)).isLessThan(drive.worstError(drive.drifted) / 10);
    }
  }

  @Test
  void reachesTheCostThatTheNoiseExplains() {
    SimulatedDrive drive = SimulatedDrive.city(2000, 30);
    List<Sim3> solved = Sim3Graph.solve(drive.drifted, drive.edges, false);
    double freedom = 7.0 * (drive.edges.size() - 1999);
    assertThat(drive.cost(solved)).isCloseTo(freedom, within(4 * Math.sqrt(2 * freedom)));
  }

  @Test
  void givesTheSameShapeFarFromTheOrigin() {
    SimulatedDrive drive = SimulatedDrive.lap(200, Sim3.scaling(1.004));
    Sim3 away = new Sim3(SO3.exp(1, 2, 0.5), new Vec3(1e6, -2e6, 3e5), 40);
    List<Sim3> near = Sim3Graph.solve(drive.drifted, drive.edges, false);
    List<Sim3> far =
        Sim3Graph.solve(drive.drifted.stream().map(away::times).toList(), drive.edges, false);
    assertThat(far.get(100).distanceTo(away.times(near.get(100)))).isLessThan(1e-4);
  }

  @Test
  void theKernelSetsAsideALoopThatOthersContradict() {
    SimulatedDrive drive = SimulatedDrive.lap(60, Sim3.IDENTITY);
    for (int i = 0; i < 30; i += 2) {
      drive.join(i, i + 30, Edge.Kind.LOOP);
    }
    drive.edges.add(SimulatedDrive.edge(11, 47, Edge.Kind.LOOP, Sim3.IDENTITY));
    assertThat(drive.worstError(Sim3Graph.solve(drive.drifted, drive.edges, false)))
        .isGreaterThan(2);
    assertThat(drive.worstError(Sim3Graph.optimize(drive.drifted, drive.edges))).isLessThan(0.2);
  }

  @Test
  void keepsTheLowestIdOfEachPartAndLoneKeyframes() {
    Sim3 measured = Sim3.exp(1, 2, 3, 0.3, -2.5, 0.1, 1.5);
    List<Sim3> poses =
        IntStream.range(0, 5).mapToObj(i -> Sim3.exp(i, 0, 9, 0.4 * i, 0, 1, -0.3 * i)).toList();
    List<Edge> edges =
        List.of(
            SimulatedDrive.edge(3, 0, Edge.Kind.LOOP, measured),
            SimulatedDrive.edge(2, 4, Edge.Kind.ODOMETRY, measured));
    List<Sim3> solved = Sim3Graph.optimize(poses, edges);
    assertThat(solved.subList(0, 3)).isEqualTo(poses.subList(0, 3));
    assertThat(solved.get(3).times(measured).distanceTo(poses.get(0))).isLessThan(1e-8);
    assertThat(poses.get(2).times(measured).distanceTo(solved.get(4))).isLessThan(1e-8);
    assertThat(Sim3Graph.optimize(poses, List.of())).isEqualTo(poses);
    assertThat(Sim3Graph.optimize(List.of(), List.of())).isEmpty();
  }

  @Property(tries = 30, seed = "3")
  void jacobiansMatchCentralDifferences(@ForAll long seed) {
    assertJacobians(new Sim3LogError(), new Random(seed));
    assertJacobians(new QuaternionError(), new Random(seed));
  }

  private static <G extends LieGroup<G>> void assertJacobians(ErrorModel<G> model, Random random) {
    G relative = model.exp(random.doubles(7, -1.5, 1.5).toArray());
    G unmeasure = model.exp(random.doubles(7, -1.5, 1.5).toArray());
    G discrepancy = unmeasure.times(relative);
    DMatrixRMaj[] analytic =
        PoseGraphSystem.jacobians(model, relative, discrepancy, model.error(discrepancy));
    Jacobians.assertMatches(
        analytic[0], x -> model.error(unmeasure.times(model.exp(x).inverse()).times(relative)));
    Jacobians.assertMatches(analytic[1], x -> model.error(discrepancy.times(model.exp(x))));
  }
}
