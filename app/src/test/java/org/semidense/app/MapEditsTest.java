package org.semidense.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.GraphFormat;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Whatever is done to a map, its invariants hold, and it is saved and opened whole. */
class MapEditsTest {
  private static final Keyframe TEMPLATE = Scene.keyframe(0, Sim3.IDENTITY);
  private static final int LANDMARKS = 6;

  private static byte[] saved(MapSnapshot map) {
    SavedMap sample = SampleMaps.random(0);
    return SampleMaps.bytes(
        new SavedMap(map, sample.camera(), 0, sample.assessment(), sample.provenance()));
  }

  @Property(tries = 40, seed = "3")
  void survivesRandomEdits(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
    IntStream.range(0, 4).forEach(i -> grow(map, random));
    for (int edit = 0; edit < 25; edit++) {
      edit(map, random);
      assertWhole(map);
    }
    byte[] bytes = saved(map.snapshot());
    MapSnapshot opened = MapFile.read("edited", new ByteArrayInputStream(bytes)).map();
    assertThat(opened.keyframes())
        .extracting(Keyframe::id)
        .isEqualTo(map.nodes().stream().map(Node::id).toList());
    assertThat(saved(opened)).isEqualTo(bytes);
    assertWhole(new MapState(opened, Scene.ROWS, 0));
    for (GraphFormat format : GraphFormat.values()) {
      StringWriter text = new StringWriter();
      format.write(opened, text);
      assertThat(text.toString().lines().filter(line -> line.startsWith("EDGE")))
          .allMatch(line -> isEdgeOf(line.split(" "), map));
    }
  }

  private static boolean isEdgeOf(String[] g2o, MapState map) {
    return map.edge(Integer.parseInt(g2o[1]), Integer.parseInt(g2o[2])).isPresent();
  }

  private static void edit(MapState map, Random random) {
    Node one = any(map, random);
    Node other = any(map, random);
    MapSnapshot before = map.snapshot();
    switch (random.nextInt(7)) {
      case 0 -> grow(map, random);
      case 1 -> {
        map.removeKeyframe(one.id());
        MapSnapshot after = map.snapshot();
        for (int i = 0; i < before.frames().size(); i++) {
          assertThat(
                  after
                      .worldFromFrame(after.frames().get(i))
                      .distanceTo(before.worldFromFrame(before.frames().get(i))))
              .isLessThan(1e-9);
        }
        // Tracking may still name it.
        map.add(frame(map, one.id(), random));
      }
      case 2 -> map.removeEdge(one.id(), other.id());
      case 3 -> map.removeLandmarks(one.id(), landmark -> landmark % 3 == other.id() % 3);
      case 4 -> map.split(map.around(one.id(), random.nextInt(2)));
      case 5 -> join(map, one, other, random);
      default -> {
        Runnable undo = map.checkpoint();
        IntStream.range(0, 2).forEach(i -> join(map, any(map, random), any(map, random), random));
        map.removeKeyframe(one.id());
        undo.run();
        assertThat(map.snapshot()).isEqualTo(before);
      }
    }
  }

  private static void grow(MapState map, Random random) {
    int id = map.neighbours().size();
    Landmarks landmarks =
        new Landmarks(
            IntStream.range(0, LANDMARKS).map(i -> 5000 + 99 * i).toArray(),
            new float[LANDMARKS],
            List.of());
    Node node =
        map.add(
            new Keyframe(
                id,
                0,
                map.unusedMapNumber(),
                id,
                pose(random),
                SE3.IDENTITY,
                TEMPLATE.image(),
                DepthMap.EMPTY,
                landmarks),
            id);
    map.add(frame(map, id, random));
    join(map, any(map, random), node, random);
  }

  private static FramePose frame(MapState map, int keyframe, Random random) {
    int index = map.frames().frames().size();
    return new FramePose(index, index, keyframe, pose(random).rigid(), observations(), 1);
  }

  private static void join(MapState map, Node one, Node other, Random random) {
    if (one.id() != other.id()) {
      Edge edge = new Edge(one.id(), other.id(), Edge.Kind.LOOP, pose(random), new double[49], 3);
      map.merge(edge);
      map.join(edge);
      map.observe(one.id(), other.id(), observations());
    }
  }

  private static void assertWhole(MapState map) {
    MapSnapshot snapshot = map.snapshot();
    for (Edge edge : snapshot.edges()) {
      assertThat(snapshot.keyframe(edge.from()).map())
          .isEqualTo(snapshot.keyframe(edge.to()).map());
      assertThat(map.neighbours().get(edge.from())).containsOnlyOnce(edge.to());
    }
    assertThat(map.neighbours().stream().mapToInt(ids -> ids.length).sum())
        .isEqualTo(2 * snapshot.edges().size());
    for (Keyframe keyframe : snapshot.keyframes()) {
      assertThat(snapshot.keyframe(keyframe.id())).isSameAs(keyframe);
      assertThat(keyframe.landmarks().seenIn())
          .allMatch(seen -> snapshot.keyframe(seen.keyframe()).map() == keyframe.map());
    }
    assertThat(snapshot.frames()).allMatch(frame -> snapshot.contains(frame.keyframe()));
    assertThat(map.frames().frames()).allMatch(frame -> map.contains(frame.keyframe()));
  }

  private static Observations observations() {
    return new Observations(new short[] {0, 2, 4}, new float[3 * Observations.STRIDE]);
  }

  private static Node any(MapState map, Random random) {
    return List.copyOf(map.nodes()).get(random.nextInt(map.nodes().size()));
  }

  private static Sim3 pose(Random random) {
    return Sim3.exp(random.doubles(7, -0.5, 0.5).toArray());
  }
}
