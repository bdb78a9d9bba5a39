package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;

/**
 * Up to two points that the user picked. Each hangs on a keyframe, so that it moves with the map.
 */
public final class Ruler {
  private record End(int keyframe, Vec3 inKeyframe) {}

  private final List<End> ends = new ArrayList<>();

  /** Takes a point of the scene's world. A third begins a new measurement. */
  public void pick(MapScene scene, Vec3 point) {
    if (points(scene).size() != 1) {
      ends.clear();
    }
    scene.keyframes().stream()
        .min(
            Comparator.comparingDouble(keyframe -> scene.position(keyframe.id()).distanceTo(point)))
        .ifPresent(
            host -> ends.add(new End(host.id(), host.worldFromKeyframe().inverse().apply(point))));
  }

  public void clear() {
    ends.clear();
  }

  /** Those of the points that are in the map that is shown, in its world. */
  public List<Vec3> points(MapScene scene) {
    MapSnapshot map = scene.snapshot();
    return ends.stream()
        .filter(
            end ->
                map.contains(end.keyframe()) && map.keyframe(end.keyframe()).map() == scene.map())
        .map(end -> map.keyframe(end.keyframe()).worldFromKeyframe().apply(end.inKeyframe()))
        .toList();
  }
}
