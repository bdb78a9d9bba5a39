package org.semidense.formats.output;

import java.util.Comparator;
import java.util.List;
import org.semidense.core.geometry.Robust;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.BadInputException;

/**
 * One of a snapshot's separate maps.
 *
 * @param keyframes never empty, by rising id
 * @param frames by recording, then by time
 */
public record MapPart(MapSnapshot whole, List<Keyframe> keyframes, List<PosedFrame> frames) {

  /** The map with the most frames. Refuses a snapshot that has none. */
  public static MapPart largest(MapSnapshot whole) {
    if (whole.frames().isEmpty()) {
      throw new BadInputException("The map is empty. Take one that has a path.");
    }
    return of(whole, whole.maps().get(0));
  }

  /** The median distance of a keyframe from its scene, in the world's unit. */
  public double usualDepth() {
    return Robust.median(
        keyframes.stream().mapToDouble(it -> it.worldFromKeyframe().scale()).toArray());
  }

  /** The map with this number, which is one of {@link MapSnapshot#maps}. */
  public static MapPart of(MapSnapshot whole, int number) {
    return new MapPart(
        whole,
        whole.keyframes().stream().filter(keyframe -> keyframe.map() == number).toList(),
        whole.frames().stream()
            .filter(frame -> whole.keyframe(frame.keyframe()).map() == number)
            .sorted(
                Comparator.comparingInt(PosedFrame::recording)
                    .thenComparingDouble(PosedFrame::timestamp))
            .toList());
  }
}
