package org.semidense.app.demo;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The camera's path: round the coffee table, looking across it, so that the motion is sideways. The
 * sways have periods that do not divide the lap's, so each lap is a little different.
 */
public final class Walk {
  public static final double LAP_SECONDS = 19;

  /** Turns the camera's axes (x right, y down, z ahead) to look north, level. */
  private static final SO3 LEVEL = SO3.exp(-Math.PI / 2, 0, 0);

  private Walk() {}

  /** The true pose at a time in seconds. */
  public static SE3 worldFromCamera(double time) {
    double bearing = 2 * Math.PI * time / LAP_SECONDS - 0.3 + sway(0.05, 7.3, time);
    double reach = 1 + sway(0.06, 8.1, time) + sway(0.008, 1.31, time);
    Vec3 place =
        new Vec3(
            1.95 * reach * Math.sin(bearing),
            -1.5 * reach * Math.cos(bearing),
            1.45 + sway(0.07, 5.3, time) + sway(0.009, 0.71, time));
    double yaw = bearing + sway(0.1, 6.7, time) + sway(0.005, 0.93, time);
    double pitch = -0.23 + sway(0.05, 4.3, time) + sway(0.004, 0.57, time);
    double roll = sway(0.02, 3.7, time) + sway(0.004, 1.13, time);
    return new SE3(
        SO3.exp(0, 0, yaw).times(LEVEL).times(SO3.exp(pitch, 0, 0)).times(SO3.exp(0, 0, roll)),
        place);
  }

  private static double sway(double amplitude, double period, double time) {
    return amplitude * Math.sin(2 * Math.PI * time / period);
  }
}
