package org.semidense.core.motion;

import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.lie.Vec3;

/**
 * When the sensor read the ray (x, y, 1), from -0.5 for its first row to 0.5 for its last: {@code
 * centre + (perX x + perY y)(1 + bend r^2)}. Rows are the sensor's, so a lens bends them.
 */
public record RowTimes(float centre, float perX, float perY, float bend) {

  /** Fits the rows of a camera over the part of its view that {@code working} shows. */
  public static RowTimes of(Camera camera, RowDirection direction, Pinhole working) {
    boolean across = direction == RowDirection.RIGHT || direction == RowDirection.LEFT;
    double sign = direction == RowDirection.DOWN || direction == RowDirection.RIGHT ? 1 : -1;
    Pinhole input = camera.pinhole();
    double last = (across ? input.width() : input.height()) - 1;
    float slope = (float) (sign * (across ? input.fx() : input.fy()) / last);
    float centre = (float) (sign * ((across ? input.cx() : input.cy()) / last - 0.5));
    double[] bent = new double[2];
    double shift = 0;
    double weight = 0;
    for (int i = 0; i < 81; i++) {
      int row = i / 9;
      Vec3 ray = working.ray(working.width() * (i % 9) / 8.0, working.height() * row / 8.0);
      camera.lens().distort(ray.x(), ray.y(), bent);
      double along = across ? ray.x() : ray.y();
      double term = along * (ray.dot(ray) - 1);
      if (!Double.isNaN(bent[0])) {
        shift += term * (bent[across ? 0 : 1] - along);
        weight += term * term;
      }
    }
    return new RowTimes(centre, across ? slope : 0, across ? 0 : slope, (float) (shift / weight));
  }

  public RowDirection direction() {
    if (Math.abs(perX) > Math.abs(perY)) {
      return perX > 0 ? RowDirection.RIGHT : RowDirection.LEFT;
    }
    return perY > 0 ? RowDirection.DOWN : RowDirection.UP;
  }

  public float at(float x, float y) {
    return centre + (perX * x + perY * y) * (1 + bend * (x * x + y * y));
  }
}
