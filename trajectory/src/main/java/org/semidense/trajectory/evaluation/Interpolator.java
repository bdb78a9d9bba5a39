package org.semidense.trajectory.evaluation;

import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** A trajectory's pose at any time between its samples, but never inside a gap. */
public final class Interpolator {
  /** In usual intervals. Two dropped samples in a row are bridged, and three are a gap. */
  private static final double GAP = 3.5;

  /** Seconds. Unix stamps this close may differ by rounding alone. */
  private static final double SAME_INSTANT = 1e-6;

  private final Trajectory trajectory;
  private final double interval;

  public Interpolator(Trajectory trajectory) {
    this.trajectory = trajectory;
    this.interval = Math.max(SAME_INSTANT, trajectory.usualInterval());
  }

  Trajectory trajectory() {
    return trajectory;
  }

  /** The median time from one sample to the next. */
  double interval() {
    return interval;
  }

  /** Along the straight line and the shortest turn. Null in a gap and beyond the ends. */
  public @Nullable SE3 at(double time) {
    int after = trajectory.firstFrom(time - SAME_INSTANT);
    if (after == trajectory.size()) {
      return null;
    }
    if (trajectory.stamp(after) <= time + SAME_INSTANT) {
      return trajectory.pose(after);
    }
    if (after == 0) {
      return null;
    }
    double span = trajectory.stamp(after) - trajectory.stamp(after - 1);
    if (span > GAP * interval) {
      return null;
    }
    double fraction = (time - trajectory.stamp(after - 1)) / span;
    SE3 from = trajectory.pose(after - 1);
    Vec3 turn = from.rotation().inverse().times(trajectory.rotation(after)).rotationVector();
    Vec3 move = trajectory.position(after).minus(from.translation());
    return new SE3(
        from.rotation().times(SO3.exp(turn.times(fraction))),
        from.translation().plus(move.times(fraction)));
  }
}
