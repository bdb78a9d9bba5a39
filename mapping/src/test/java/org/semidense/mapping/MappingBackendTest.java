package org.semidense.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.store.MappingJob;
import org.semidense.core.testing.Scene;

/** Feeds the mapper keyframes of the test scene, as the depth thread would, with errors of pose. */
class MappingBackendTest {
  private final List<Sim3> truth = new ArrayList<>();
  private final List<DepthMap> depths = new ArrayList<>();
  private final Random random = new Random(7);

  private static MappingBackend mapper(boolean closeLoops, boolean refine) {
    return new MappingBackend(
        Scene.CAMERA,
        Scene.ROWS,
        new MappingSettings(closeLoops, refine, false, OptionalDouble.of(0)),
        MapSnapshot.EMPTY,
        null);
  }

  private void add(MappingBackend mapper, Sim3 pose, boolean startsMap, Sim3 error) {
    int id = truth.size();
    Keyframe keyframe = Scene.keyframe(id, pose);
    Sim3 step = startsMap ? Sim3.IDENTITY : truth.get(id - 1).inverse().times(pose).times(error);
    mapper.process(
        new MappingJob(
            null,
            last(),
            new MappingJob.Created(
                Scene.reference(keyframe), id, id, startsMap ? -1 : id - 1, step, false)));
    truth.add(pose);
    depths.add(keyframe.depth());
  }

  private MappingJob.Finished last() {
    return depths.isEmpty()
        ? null
        : new MappingJob.Finished(depths.size() - 1, depths.get(depths.size() - 1));
  }

  private MapSnapshot finish(MappingBackend mapper) {
    mapper.process(new MappingJob(null, last(), null));
    return mapper.finish().version().map();
  }

  private double worstError(MapSnapshot map) {
    return map.keyframes().stream()
        .mapToDouble(
            keyframe ->
                truth
                    .get(0)
                    .times(keyframe.worldFromKeyframe())
                    .distanceTo(truth.get(keyframe.id())))
        .max()
        .orElseThrow();
  }

  private static Sim3 along(double step) {
    return Sim3.exp(
        0.25 * step - 0.6,
        0.04 * Math.sin(2 * step),
        -0.3,
        0,
        -0.04 * step,
        0,
        0.9 + 0.05 * Math.sin(step));
  }

  /** Looks outwards from a circle around the room's middle. */
  private static Sim3 around(int step) {
    SO3 heading = SO3.exp(0, 2 * Math.PI * step / 24, 0);
    return new Sim3(heading, heading.apply(new Vec3(0, -0.3, 0.7)), 2);
  }

  @Test
  void refinementRemovesTrackingErrorsAndKeepsTheScale() {
    MappingBackend mapper = mapper(false, true);
    for (int step = 0; step < 6; step++) {
      add(mapper, along(step), step == 0, Sim3.exp(random.doubles(7, -0.004, 0.004).toArray()));
    }
    MapSnapshot map = finish(mapper);
    assertThat(worstError(map)).isLessThan(0.002);
    assertThat(map.edges())
        .extracting(Edge::kind)
        .contains(Edge.Kind.ODOMETRY, Edge.Kind.NEIGHBOUR)
        .doesNotContain(Edge.Kind.LOOP);
  }

  @Test
  void edgesMeasureTheTruthWhateverThePosesSay() {
    MappingBackend mapper = mapper(false, false);
    add(mapper, along(0), true, Sim3.IDENTITY);
    add(mapper, along(1), false, Sim3.exp(0, 0.002, 0, 0.003, 0, 0.002, 0));
    Edge edge = finish(mapper).edges().get(0);
    assertThat(edge.measurement().distanceTo(along(0).inverse().times(along(1)))).isLessThan(0.001);
  }

  @Test
  void aLoopIsClosedAcrossDriftOfScale() {
    MappingBackend mapper = mapper(true, false);
    for (int step = 0; step < 27; step++) {
      add(mapper, around(step), step == 0, Sim3.exp(0, 0, 0, 0, 0.002, 0, 0.02));
    }
    MapSnapshot map = finish(mapper);
    assertThat(map.loopEdges()).isPositive();
    assertThat(map.keyframe(24).worldFromKeyframe().distanceTo(Sim3.IDENTITY)).isLessThan(0.05);
  }

  @Test
  void mapsMergeOnlyWhenOneRecognisesTheOther() {
    MappingBackend mapper = mapper(true, true);
    for (int step = 0; step < 3; step++) {
      add(mapper, around(step), step == 0, Sim3.IDENTITY);
    }
    for (int step = 10; step >= 0; step--) {
      add(
          mapper,
          around(step).times(Sim3.exp(0, 0.03, 0, 0, 0, 0.05, 0.2)),
          step == 10,
          Sim3.IDENTITY);
      if (step == 7) {
        assertThat(mapper.version().map().maps()).hasSize(2);
      }
    }
    MapSnapshot map = finish(mapper);
    assertThat(map.maps()).hasSize(1);
    assertThat(worstError(map)).isLessThan(0.02);
  }
}
