package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** New kinds of unknown and of residual, each as one class, on exact observations. */
class BundleAdjustmentTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final int COUNT = 4;

  /** The step from one keyframe's place to the next. */
  private static final class Stride implements Unknown<Vec3> {
    Vec3 written = Vec3.ZERO;

    @Override
    public int size() {
      return 3;
    }

    @Override
    public Vec3 read(MapState map) {
      return written;
    }

    @Override
    public Vec3 plus(Vec3 value, double[] step) {
      return value.plus(Vec3.of(step, 0));
    }

    @Override
    public void write(MapState map, Vec3 value) {
      written = value;
    }
  }

  private record EvenPace(KeyframePose from, KeyframePose to, Stride stride) implements Factor {
    @Override
    public LinearFactor linearise(BundleState state) {
      Vec3 moved = state.get(to).translation().minus(state.get(from).translation());
      return new LinearFactor(state.get(stride).minus(moved).toArray(), 1e6)
          .by(stride, new DMatrixRMaj(3, 3, true, 1, 0, 0, 0, 1, 0, 0, 0, 1))
          .by(from, placeByTwist(state.get(from), 1))
          .by(to, placeByTwist(state.get(to), -1));
    }

    private static DMatrixRMaj placeByTwist(Sim3 pose, double sign) {
      DMatrixRMaj derivative = new DMatrixRMaj(3, 6);
      for (int i = 0; i < 9; i++) {
        derivative.set(i / 3, i % 3, sign * pose.scale() * pose.rotation().matrix()[i]);
      }
      return derivative;
    }
  }

  private static Sim3 truth(int id) {
    return new Sim3(
        Sim3.exp(0, 0, 0, 0.03 * id, -0.05 * id, 0.02 * id, 0).rotation(),
        new Vec3(0.1, 0.03, 0.05).times(id),
        1);
  }

  /** Every keyframe sees the landmarks of every other. All poses but the first are a little off. */
  private static MapState map(double... zooms) {
    Random random = new Random(1);
    MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
    int[] pixels = IntStream.range(0, 150).map(i -> 3200 + 467 * i).toArray();
    float[] depths = new float[pixels.length];
    IntStream.range(0, depths.length).forEach(i -> depths[i] = 0.5f + random.nextFloat());
    DepthMap.Builder mapped = new DepthMap.Builder(pixels.length);
    IntStream.range(0, depths.length).forEach(i -> mapped.add(pixels[i], depths[i], 1e-4f, 5));
    DepthMap depth = mapped.build();
    for (int id = 0; id < COUNT; id++) {
      SE3 off = SE3.exp(random.doubles(6, -0.002, 0.002).toArray());
      Keyframe posed =
          Scene.keyframe(id, Sim3.scaling(2.5)).withPose(id == 0 ? truth(0) : truth(id).times(off));
      map.add(posed.withLandmarks(new Landmarks(pixels, depths, List.of())), id);
      map.finish(id, depth);
    }
    for (int host = 0; host < COUNT; host++) {
      for (int target = 0; target < COUNT; target++) {
        if (target != host) {
          map.join(new Edge(host, target, Edge.Kind.NEIGHBOUR, Sim3.IDENTITY, new double[49], 0));
          map.observe(host, target, seen(map.node(host), target, zooms));
        }
      }
    }
    return map;
  }

  private static Observations seen(Node host, int target, double[] zooms) {
    double[] rays = ReprojectionError.rays(host.keyframe());
    short[] landmarks = new short[rays.length / 2];
    float[] values = new float[Observations.STRIDE * landmarks.length];
    double stretch = 1 + zooms[host.id()];
    for (short i = 0; i < landmarks.length; i++) {
      Vec3 ray = new Vec3(stretch * rays[2 * i], stretch * rays[2 * i + 1], 1);
      Vec3 p =
          truth(target)
              .inverse()
              .times(truth(host.id()))
              .apply(ray.times(1 / host.inverseDepth(i)));
      Vec3 shown = new Vec3(p.x(), p.y(), p.z() * (1 + zooms[target]));
      float[] observation = {(float) CAMERA.u(shown), (float) CAMERA.v(shown), 1, 0, 1};
      System.arraycopy(observation, 0, values, Observations.STRIDE * i, observation.length);
      landmarks[i] = i;
    }
    return new Observations(landmarks, values);
  }

  @Test
  void findsAZoomForEachKeyframeBesideTheSharedLens() {
    double[] zooms = {0, 0.02, -0.01, 0.03};
    BundleProblem problem = BundleProblem.wholeMap(map(zooms), BundleSettings.DEFAULT);
    problem.free(SharedOptics.lens(0.01));
    for (int id = 1; id < COUNT; id++) {
      problem.free(new KeyframeZoom(id));
    }
    new BundleAdjustment(problem).run(20, 1e-9).commit();
    double[] found =
        problem.map.nodes().stream()
            .mapToDouble(node -> Scene.CAMERA.fx() / node.keyframe().camera().fx() - 1)
            .toArray();
    assertThat(found).containsExactly(zooms, within(5e-4));
    assertThat(problem.map.node(3).pose().distanceTo(truth(3))).isLessThan(2e-3);
  }

  @Test
  void solvesForAnUnknownThatOnlyItsFactorsKnow() {
    Stride stride = new Stride();
    BundleProblem problem =
        BundleProblem.wholeMap(map(new double[COUNT]), BundleSettings.DEFAULT).free(stride);
    for (int id = 1; id < COUNT; id++) {
      problem.add(new EvenPace(new KeyframePose(id - 1), new KeyframePose(id), stride));
    }
    new BundleAdjustment(problem).run(20, 1e-9).commit();
    assertThat(stride.written.distanceTo(truth(1).translation())).isLessThan(5e-4);
    assertThat(problem.map.node(3).pose().distanceTo(truth(3))).isLessThan(2e-3);
  }

  @Test
  void takesNoStepWhoseCostIsNotANumberHoweverSmall() {
    for (double tolerance : new double[] {0, 10}) {
      MapState map = map(new double[COUNT]);
      KeyframePose pose = new KeyframePose(1);
      Sim3 start = pose.read(map);
      Factor undefinedElsewhere =
          state -> {
            double[] errors = new double[6];
            Arrays.fill(errors, state.get(pose).equals(start) ? 0 : Double.NaN);
            return LinearFactor.prior(pose, errors, 1);
          };
      new BundleAdjustment(
              BundleProblem.wholeMap(map, BundleSettings.DEFAULT).add(undefinedElsewhere))
          .run(4, tolerance)
          .commit();
      assertThat(pose.read(map).rotation().distanceTo(start.rotation())).isLessThan(1e-12);
    }
  }

  @Test
  void aZoomPromisesMostOfTheCostOnlyWhereThereIsOne() {
    assertThat(shareOfZooms(0, 0.02, -0.01, 0.03)).isGreaterThan(0.5);
    assertThat(shareOfZooms(0, 0, 0, 0)).isLessThan(0.01);
  }

  private static double shareOfZooms(double... zooms) {
    MapState map = map(zooms);
    new BundleAdjustment(BundleProblem.wholeMap(map, BundleSettings.DEFAULT))
        .run(20, 1e-9)
        .commit();
    BundleProblem problem = BundleProblem.wholeMap(map, BundleSettings.DEFAULT);
    List<KeyframeZoom> unknowns = IntStream.range(1, COUNT).mapToObj(KeyframeZoom::new).toList();
    unknowns.forEach(problem::free);
    return new BundleAdjustment(problem).share(unknowns);
  }

  @Test
  void noStepGivesAKeyframeAFocalLengthOfAnotherSignOrSize() {
    for (double step : new double[] {-1e9, -3, -1, 1, 1e9}) {
      MapState map = map(new double[COUNT]);
      KeyframeZoom zoom = new KeyframeZoom(1);
      zoom.write(map, zoom.plus(zoom.read(map), new double[] {step}));
      assertThat(map.node(1).keyframe().camera().fx()).isBetween(CAMERA.fx() / 2, CAMERA.fx() * 2);
    }
  }

  @Test
  void cornersAloneFindThePoseThatEdgesPullAwayFrom() {
    SO3 right = lastRotation(0, BundleProblem::byCorners);
    double pulled =
        lastRotation(0.2f, problem -> problem).distanceTo(lastRotation(0, problem -> problem));
    assertThat(lastRotation(0.2f, BundleProblem::byCorners).distanceTo(right))
        .isLessThan(pulled / 10);
  }

  /**
   * A third of the landmarks are corners. The rest are sharp edges, which the last keyframe shows
   * aside.
   */
  private static SO3 lastRotation(float pixelsAside, UnaryOperator<BundleProblem> weighting) {
    MapState map = map(new double[COUNT]);
    for (Node host : map.nodes()) {
      for (Landmarks.Seen seen : host.landmarks().seenIn()) {
        float[] values = seen.observations().values().clone();
        for (int i = 0, at = 0; at < values.length; i++, at += Observations.STRIDE) {
          boolean edge = i % 3 > 0;
          values[at + 1] += edge && seen.keyframe() == COUNT - 1 ? pixelsAside : 0;
          values[at + 2] = edge ? 0 : 4;
          values[at + 4] = edge ? 40 : 4;
        }
        map.observe(
            host.id(), seen.keyframe(), new Observations(seen.observations().landmarks(), values));
      }
    }
    new BundleAdjustment(weighting.apply(BundleProblem.wholeMap(map, BundleSettings.DEFAULT)))
        .run(20, 1e-9)
        .commit();
    return map.node(COUNT - 1).pose().rotation();
  }
}
