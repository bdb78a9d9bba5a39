package org.semidense.core.motion;

import java.util.Optional;
import org.semidense.core.lie.SO3;

/** Outside knowledge of the camera's motion, such as a gyroscope's. */
@FunctionalInterface
public interface MotionPrior {
  MotionPrior NONE = (fromTime, toTime) -> Optional.empty();

  /** The camera's orientation at {@code toTime} in its frame at {@code fromTime}, the earlier. */
  Optional<SO3> rotation(double fromTime, double toTime);
}
