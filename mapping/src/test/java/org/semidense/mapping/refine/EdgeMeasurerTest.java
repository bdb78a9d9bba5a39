package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.semidense.core.geometry.Robust;
import org.semidense.core.graph.Sim3Graph;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Observations;
import org.semidense.core.testing.Jacobians;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.testing.LinkedMap;

class EdgeMeasurerTest {
  private static double sigma(Edge edge, int index) {
    DMatrixRMaj covariance = new DMatrixRMaj(7, 7, true, edge.information());
    CommonOps_DDRM.invert(covariance);
    return Math.sqrt(covariance.get(index, index));
  }

  @Test
  void aLoopWithNoLandmarksGivesWayOnlyToLandmarksThatJoinItsEnds() {
    MapState map = LinkedMap.of(4).walk(LinkedMap::behind, 2, false).map;
    double[] information = map.edge(0, 1).orElseThrow().information();
    map.removeEdge(0, 3);
    map.join(new Edge(0, 3, Edge.Kind.LOOP, Sim3.IDENTITY, information, 0));
    map.join(new Edge(0, 5, Edge.Kind.LOOP, Sim3.IDENTITY, information, 0));

    EdgeMeasurer.renewAll(map);

    assertThat(map.edge(0, 3).orElseThrow().measurement()).isEqualTo(map.relative(0, 3));
    assertThat(map.edge(0, 5).orElseThrow().measurement()).isEqualTo(Sim3.IDENTITY);
  }

  @Test
  void derivativesMatchCentralDifferences() {
    Sim3 edge = Sim3.exp(0.3, -0.2, 0.1, 0.2, 0.4, -0.1, 0.5);
    UnaryOperator<double[]> forward =
        step -> edge.times(Sim3.exp(step)).rigid().inverse().times(edge.rigid()).log();
    UnaryOperator<double[]> backward =
        step ->
            edge.times(Sim3.exp(step))
                .inverse()
                .rigid()
                .inverse()
                .times(edge.inverse().rigid())
                .log();
    Jacobians.assertMatches(EdgeMeasurer.byForward(edge), forward);
    Jacobians.assertMatches(EdgeMeasurer.byBackward(edge), backward);
  }

  @Test
  void aStepPriorHoldsTheRelativePose() {
    MapState map = LinkedMap.of(2).map;
    Sim3 step = map.relative(0, 1);
    Jacobians.assertMatches(
        new StepPrior(0, 1, 1).linearise(BundleState.of(map)).jacobian(),
        twists ->
            step.times(SE3.exp(Arrays.copyOfRange(twists, 0, 6)))
                .inverse()
                .times(SE3.exp(Arrays.copyOfRange(twists, 6, 12)))
                .times(step)
                .inverse()
                .rigid()
                .log());
  }

  @Test
  void errorsAreOfTheSizeOfTheirSigmas() {
    MapState map = LinkedMap.of(7).map;
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Edge edge : map.edges()) {
      double[] error = edge.error(LinkedMap.along(edge.from()), LinkedMap.along(edge.to()));
      IntStream.range(3, 6).forEach(k -> ratios.add(Math.abs(error[k]) / sigma(edge, k)));
      assertThat(edge.landmarks())
          .isEqualTo(
              map.node(edge.from()).observationsIn(edge.to()).size()
                  + map.node(edge.to()).observationsIn(edge.from()).size());
    }
    assertThat(Robust.median(ratios.build().toArray())).isBetween(0.15, 3.0);
  }

  @Test
  void measuresTheTruthWhateverThePosesSay() {
    MapState map = LinkedMap.of(5).map;
    Sim3 truth = map.relative(3, 4);
    map.move(4, map.node(4).pose().times(Sim3.exp(0, 0.001, 0, 0.001, 0, 0.002, 0)));
    EdgeMeasurer.renewAll(map);
    Edge step = map.edge(3, 4).orElseThrow();
    assertThat(step.measurement().rotation().distanceTo(truth.rotation())).isLessThan(5e-4);
    assertThat(sigma(step, 6)).isLessThan(0.02);
  }

  @Test
  void knowsNoScaleWhereNoLandmarkSpansThreeKeyframes() {
    MapState map = LinkedMap.of(4).map;
    List.of(0, 1).forEach(early -> map.removeEdge(early, early + 2));
    map.removeEdge(0, 3);
    map.observe(1, 0, Observations.NONE);
    EdgeMeasurer.renewAll(map);

    Edge step = map.edge(1, 2).orElseThrow();
    assertThat(sigma(step, 6)).isGreaterThan(0.2);
    assertThat(sigma(step, 4)).isLessThan(0.002);
  }

  @Test
  void theSolvedGraphStaysAtTheMapAndShowsAFalseLoop() {
    MapState map = LinkedMap.of(8).map;
    List<Sim3> solved = Sim3Graph.optimize(map.poses(), map.edges());
    assertThat(solved.get(7).distanceTo(map.node(7).pose())).isLessThan(0.002);

    map.removeEdge(0, 7);
    map.join(
        new Edge(
            0,
            7,
            Edge.Kind.LOOP,
            map.relative(0, 1),
            map.edge(0, 1).orElseThrow().information(),
            0));
    List<Sim3> poses = Sim3Graph.optimize(map.poses(), map.edges());
    Edge worst =
        Collections.max(
            map.edges(),
            Comparator.comparingDouble(
                edge -> edge.residual(poses.get(edge.from()), poses.get(edge.to()))));
    assertThat(worst.kind()).isEqualTo(Edge.Kind.LOOP);
  }

  @Test
  void aChangeOfUnitLeavesAnEdgesResidual() {
    MapState map = LinkedMap.of(3).map;
    Edge edge = map.edge(0, 1).orElseThrow();
    Sim3 from = map.node(0).pose();
    Sim3 to = map.node(1).pose().times(Sim3.exp(0.01, 0.02, 0, 0.01, 0, 0, 0.01));
    double residual = edge.residual(from, to);
    Sim3 longer = Sim3.scaling(1.7);
    assertThat(edge.withUnitOf(0, 1.7).residual(from.times(longer), to) / residual)
        .isCloseTo(1, within(1e-9));
    assertThat(edge.withUnitOf(1, 1.7).residual(from, to.times(longer)) / residual)
        .isCloseTo(1, within(1e-9));
  }
}
