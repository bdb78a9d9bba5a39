package org.semidense.mapping.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.mapping.judge.Judge;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.testing.LinkedMap;

class MapRepairTest {
  private static MapSnapshot repair(LinkedMap linked) {
    new MapRepair(linked.map, linked.steps, linked::adjust).run();
    return linked.map.snapshot();
  }

  @Test
  void leavesASoundMapAlone() {
    LinkedMap linked = LinkedMap.of(6);
    List<Keyframe> before = linked.map.snapshot().keyframes();
    assertThat(repair(linked).keyframes()).isEqualTo(before);
  }

  @Property(tries = 4, seed = "1")
  void takesAKeyframeOutOfAFalseMinimum(@ForAll @DoubleRange(min = 0.04, max = 0.1) double turn) {
    LinkedMap linked = LinkedMap.of(5);
    Sim3 right = linked.map.relative(3, 4);
    // A turn that stands in for the step.
    linked.map.move(4, linked.map.node(4).pose().times(SE3.exp(-turn, turn, 0, turn, turn, 0)));
    linked.steps.mend(3, linked.map.node(4));
    assertThat(linked.map.relative(3, 4).rigid().distanceTo(right.rigid())).isLessThan(0.003);
  }

  @Property(tries = 3, seed = "1")
  void takesAllThatFollowsAFalseStepAlong(
      @ForAll @DoubleRange(min = 0.06, max = 0.12) double turn) {
    LinkedMap linked = LinkedMap.of(9);
    MapState map = linked.map;
    Sim3 right = map.relative(0, 8);
    Sim3 wrong = map.node(5).pose().times(SE3.exp(-turn, turn, 0, turn, turn, 0));
    Sim3 wrongFromRight = wrong.times(map.node(5).pose().inverse());
    IntStream.range(5, 9).forEach(id -> map.move(id, wrongFromRight.times(map.node(id).pose())));

    assertThat(linked.steps.redirect(List.of(map.edge(4, 5).orElseThrow()))).isTrue();

    assertThat(map.relative(0, 8).rigid().distanceTo(right.rigid())).isLessThan(0.01);
    assertThat(linked.steps.redirect(List.of(map.edge(4, 5).orElseThrow()))).isFalse();
  }

  @Test
  void findsTheLandmarksThatCarryTheScale() {
    LinkedMap linked = LinkedMap.of(7);
    for (Edge edge : linked.map.edges()) {
      if (edge.from() <= 3 && edge.to() > 3) {
        linked.map.removeEdge(edge.from(), edge.to());
      }
    }
    linked.map.join(EdgeMeasurer.unmeasured(linked.map, 3, 4, Edge.Kind.ODOMETRY));
    assertThat(Judge.of(linked.map.snapshot()).isGood()).isFalse();

    MapSnapshot repaired = repair(linked);
    assertThat(repaired.maps()).hasSize(1);
    assertThat(Judge.of(repaired).doubts()).isEmpty();
  }

  @Test
  void cutsWhereItCannotKnow() {
    MapSnapshot repaired = repair(LinkedMap.of(3).walk(LinkedMap::behind, 5, false));
    assertThat(repaired.keyframes())
        .extracting(Keyframe::map)
        .containsExactly(0, 0, 0, 1, 1, 1, 1, 1);
    assertThat(repaired.frames()).hasSize(8);
    assertThat(Judge.of(repaired).doubts()).isEmpty();
  }

  @Test
  void undoesTheMergeOfAFalseLoop() {
    LinkedMap linked = LinkedMap.of(5).walk(LinkedMap::behind, 4, true);
    MapState map = linked.map;
    Edge step = map.edge(1, 2).orElseThrow();
    Edge loop = new Edge(1, 6, Edge.Kind.LOOP, step.measurement(), step.information(), 0);
    map.merge(loop);
    map.join(loop);
    map.observe(1, 6, map.node(1).observationsIn(4));
    assertThat(map.origins()).hasSize(1);

    MapSnapshot repaired = repair(linked);
    assertThat(repaired.loopEdges()).isZero();
    assertThat(repaired.maps()).hasSize(2);
  }

  @Test
  void aKeyframeIsBypassedByItsNeighbours() {
    MapState map = LinkedMap.of(6).map;
    new GraphCut(map).bypass(3);
    assertThat(map.contains(3)).isFalse();
    assertThat(map.edge(2, 4).orElseThrow().kind()).isEqualTo(Edge.Kind.ODOMETRY);
    assertThat(Judge.of(map.snapshot()).doubts()).isEmpty();
  }
}
