package org.semidense.mapping.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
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
}
