package org.semidense.mapping.state;

import org.semidense.core.motion.Twist;

/**
 * A camera's motion around its frame's stamp, per second, in its own frame and its keyframe's
 * units.
 */
public record RowMotion(Twist velocity, Twist acceleration) {
  public static final RowMotion STILL = new RowMotion(Twist.ZERO, Twist.ZERO);
}
