package org.semidense.core.store;

import java.util.Optional;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;

/** Mapping's service to a tracker that is lost. */
@FunctionalInterface
public interface Relocaliser {

  /** A rough pose relative to a keyframe, in that keyframe's units. */
  record Guess(Keyframe keyframe, SE3 frameFromKeyframe) {}

  /** Looks for the frame's place among the keyframes of {@code map}. */
  Optional<Guess> locate(Frame frame, MapSnapshot map);
}
