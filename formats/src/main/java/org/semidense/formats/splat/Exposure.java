package org.semidense.formats.splat;

import java.util.function.DoubleFunction;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * How one image came about: through a lens, and row by row while the camera moved. It relates the
 * image's pixels to the rays (x, y, 1) of an ideal camera, which stands still at the image's stamp.
 *
 * @param cameraFromRow the pose of the camera that read a row, for the time from -0.5 at the first
 *     row to 0.5 at the last
 */
record Exposure(
    Camera camera, RowDirection rows, DoubleFunction<SE3> cameraFromRow, CoarseDepth depth) {

  /** A row's time depends on where the point lands. Each round gains about two digits. */
  private static final int ROUNDS = 3;

  /** Writes the pixel that shows a ray to {@code out[0..1]}. */
  void project(double x, double y, double[] out) {
    Pinhole pinhole = camera.pinhole();
    double inverseDepth = depth.inverseDepth(x, y);
    double time = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Vec3 seen =
          cameraFromRow.apply(time).inverse().rescaled(inverseDepth).apply(new Vec3(x, y, 1));
      camera.lens().distort(seen.x() / seen.z(), seen.y() / seen.z(), out);
      out[0] = pinhole.fx() * out[0] + pinhole.cx();
      out[1] = pinhole.fy() * out[1] + pinhole.cy();
      if (Double.isNaN(out[0])) {
        return;
      }
      time = timeOf(out[0], out[1]);
    }
  }

  /** The ray that a pixel shows. NaN where the lens has none. */
  Vec3 ray(double u, double v) {
    Vec3 seen = camera.ray(u, v);
    Vec3 ray =
        cameraFromRow
            .apply(timeOf(u, v))
            .rescaled(depth.inverseDepth(seen.x(), seen.y()))
            .apply(seen);
    return ray.times(1 / ray.z());
  }

  private double timeOf(double u, double v) {
    double across = u / (camera.pinhole().width() - 1) - 0.5;
    double down = v / (camera.pinhole().height() - 1) - 0.5;
    return switch (rows) {
      case DOWN -> down;
      case UP -> -down;
      case RIGHT -> across;
      case LEFT -> -across;
    };
  }
}
