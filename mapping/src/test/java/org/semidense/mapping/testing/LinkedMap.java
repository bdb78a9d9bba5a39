package org.semidense.mapping.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeCache;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.refine.Linker;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.refine.StepRepair;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** A map of the test scene at its true poses, linked and adjusted as mapping would. */
public final class LinkedMap {
  public final MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
  public final KeyframeCache<Pyramid> pyramids = new KeyframeCache<>(30, KeyframeImage::pyramid);
  public final Linker linker = new Linker(map, pyramids);
  public final Refiner refiner = new Refiner(map, map.frames(), Scene.CAMERA, false);
  public final StepRepair steps = new StepRepair(map, linker, refiner);
  private int count;

  /** Sideways through the room, a tenth of the depth a step. */
  public static Sim3 along(double step) {
    return Sim3.exp(0.15 * step - 0.6, 0.04 * Math.sin(2 * step), -0.3, 0, -0.03 * step, 0, 0.9);
  }

  /** The same path, looking at the opposite wall. */
  public static Sim3 behind(double step) {
    return along(step).times(SE3.exp(0, 0, 0, 0, Math.PI, 0));
  }

  public static LinkedMap of(int keyframes) {
    return new LinkedMap().walk(LinkedMap::along, keyframes, true);
  }

  /** Each new keyframe is the child of the one before, unless it starts a map. */
  public LinkedMap walk(DoubleFunction<Sim3> path, int keyframes, boolean startsMap) {
    int number = startsMap ? map.unusedMapNumber() : map.node(count - 1).keyframe().map();
    for (int step = 0; step < keyframes; step++) {
      int id = count++;
      Keyframe keyframe = Scene.keyframe(id, path.apply(step));
      int[] pixels = Scene.reference(keyframe).landmarks();
      float[] unknown = new float[pixels.length];
      Arrays.fill(unknown, Float.NaN);
      Node node =
          map.add(
              keyframe
                  .inMap(number, keyframe.worldFromKeyframe())
                  .withLandmarks(new Landmarks(pixels, unknown, List.of())),
              id);
      map.add(new FramePose(id, id, id, SE3.IDENTITY, Observations.NONE, 1));
      map.finish(id, keyframe.depth());
      if (step > 0 || !startsMap) {
        map.join(EdgeMeasurer.unmeasured(map, id - 1, id, Edge.Kind.ODOMETRY));
        linker.linkInto(node);
        linker.linkFrom(node);
      }
    }
    adjust();
    return this;
  }

  public void adjust() {
    refiner.finish(false);
    EdgeMeasurer.renewAll(map);
  }

  /** Leaves a keyframe's observations in and of others, and moves each by up to some pixels. */
  public void garble(int id, double pixels) {
    Random random = new Random(id);
    for (int other : map.neighbours().get(id)) {
      map.observe(id, other, moved(map.node(id).observationsIn(other), pixels, random));
      map.observe(other, id, moved(map.node(other).observationsIn(id), pixels, random));
    }
  }

  private static Observations moved(Observations seen, double pixels, Random random) {
    float[] values = seen.values().clone();
    for (int at = 0; at < values.length; at += Observations.STRIDE) {
      values[at] += (float) random.nextDouble(-pixels, pixels);
      values[at + 1] += (float) random.nextDouble(-pixels, pixels);
    }
    return new Observations(seen.landmarks(), values);
  }
}
