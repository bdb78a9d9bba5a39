package org.semidense.tracking;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Overlap;
import org.semidense.core.store.MapVersion;
import org.semidense.core.store.Neighbourhood;

/** Places keyframes in a version of the map that may not hold them yet, through their parents. */
final class Lineage {
  private record Birth(int parent, Sim3 parentFromKeyframe) {}

  /** A keyframe's pose, and its nearest ancestor in the map, or -1 if a map has only just begun. */
  record Placed(int ancestor, Sim3 worldFromKeyframe) {}

  /** A keyframe of the map, and the frame's pose against it by the map's poses. */
  record Revisit(Keyframe keyframe, SE3 frameFromKeyframe, Sim3 currentFromKeyframe) {}

  private final Map<Integer, Birth> births = new HashMap<>();

  void add(int keyframe, int parent, Sim3 parentFromKeyframe) {
    births.put(keyframe, new Birth(parent, parentFromKeyframe));
  }

  Placed place(int keyframe, MapSnapshot map) {
    if (map.contains(keyframe)) {
      return new Placed(keyframe, map.keyframe(keyframe).worldFromKeyframe());
    }
    Birth birth = births.get(keyframe);
    if (birth == null) {
      return new Placed(-1, Sim3.IDENTITY);
    }
    Placed parent = place(birth.parent(), map);
    return new Placed(
        parent.ancestor(), parent.worldFromKeyframe().times(birth.parentFromKeyframe()));
  }

  /**
   * The keyframe that could serve the frame instead of a new one. Only those near in the graph are
   * considered: a return from afar has to be closed as a loop first, or its drift would stay.
   */
  Optional<Revisit> revisit(MapVersion version, int current, SE3 frameFromCurrent, Pinhole camera) {
    Placed placed = place(current, version.map());
    if (placed.ancestor() < 0) {
      return Optional.empty();
    }
    Revisit best = null;
    double least = KeyframeSettings.DEFAULT.revisit();
    for (int id : Neighbourhood.of(version.neighbours(), placed.ancestor(), 2)) {
      Keyframe other = version.map().keyframe(id);
      Sim3 otherFromCurrent = other.worldFromKeyframe().inverse().times(placed.worldFromKeyframe());
      SE3 frameFromOther = otherFromCurrent.times(frameFromCurrent.inverse()).rigid().inverse();
      if (id != current && KeyframeRule.distance(frameFromOther, 1, 1, 1) < least) {
        double distance =
            KeyframeRule.distance(frameFromOther, 1, Overlap.of(other, frameFromOther, camera), 1);
        if (distance < least) {
          least = distance;
          best = new Revisit(other, frameFromOther, otherFromCurrent.inverse());
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
