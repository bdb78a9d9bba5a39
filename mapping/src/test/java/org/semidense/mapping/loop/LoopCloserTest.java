package org.semidense.mapping.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.testing.LinkedMap;

class LoopCloserTest {
  @Test
  void aRejectedLoopLeavesBothMapsAsTheyWere() {
    LinkedMap linked = LinkedMap.of(3).walk(LinkedMap::behind, 3, true);
    MapSnapshot before = linked.map.snapshot();
    double[] information = linked.map.edge(0, 1).orElseThrow().information();
    // No pose of the second map can satisfy both.
    List<Edge> loops =
        List.of(
            new Edge(0, 3, Edge.Kind.LOOP, Sim3.IDENTITY, information, 0),
            new Edge(1, 4, Edge.Kind.LOOP, Sim3.exp(0, 0, 0, 0, 1.5, 0, 0), information, 0));

    new LoopCloser(linked.map, linked.pyramids, new Places(Scene.CAMERA), linked.linker)
        .close(loops);

    assertThat(linked.map.snapshot().maps()).hasSize(2);
    assertThat(linked.map.snapshot()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.05, 0.08})
  void twoLoopsThatAgreeAreClosedHoweverSureTheGraphIsOfItsDrift(double drift) {
    LinkedMap linked = LinkedMap.of(3).walk(step -> LinkedMap.along(3 + step), 6, false);
    double[] information = linked.map.edge(0, 1).orElseThrow().information();
    Sim3 correction = Sim3.exp(drift / 2, 0, 0, 0, drift / 2, 0, drift / 2);
    List<Edge> loops =
        Stream.of(7, 8)
            .map(
                to ->
                    new Edge(
                        0,
                        to,
                        Edge.Kind.LOOP,
                        correction.times(linked.map.relative(0, to)),
                        information,
                        0))
            .toList();

    new LoopCloser(linked.map, linked.pyramids, new Places(Scene.CAMERA), linked.linker)
        .close(loops);

    assertThat(linked.map.snapshot().loopEdges()).isEqualTo(2);
    assertThat(linked.map.relative(0, 8).distanceTo(loops.get(1).measurement())).isLessThan(0.01);
  }
}
