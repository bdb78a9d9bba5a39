package org.semidense.app.demo;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;

/** A camera's rays through the corners of its pixels, and a tree of tiles that bounds them. */
final class Sensor {
  /** The side of a tile that is not split further, in pixels. */
  static final int LEAF = 8;

  /**
   * A rectangle of pixels, with exclusive ends.
   *
   * @param bounds its rays' least x, greatest x, least y and greatest y on the plane z = 1
   */
  record Tile(int left, int right, int top, int bottom, float[] bounds, List<Tile> parts) {}

  /** Rays further out than this on the plane z = 1, about 87 degrees, see nothing. */
  private static final double WIDEST = 20;

  final int width;
  final int height;

  /** Rows of {@code width + 1} corners; NaN outside the lens's circle. */
  final float[] rayX;

  final float[] rayY;
  final Tile whole;

  Sensor(Camera camera) {
    Pinhole pinhole = camera.pinhole();
    width = pinhole.width();
    height = pinhole.height();
    rayX = new float[(width + 1) * (height + 1)];
    rayY = new float[rayX.length];
    double[] ray = new double[2];
    for (int y = 0, i = 0; y <= height; y++) {
      for (int x = 0; x <= width; x++, i++) {
        camera
            .lens()
            .undistort(
                (x - 0.5 - pinhole.cx()) / pinhole.fx(),
                (y - 0.5 - pinhole.cy()) / pinhole.fy(),
                ray);
        boolean seen = Math.abs(ray[0]) < WIDEST && Math.abs(ray[1]) < WIDEST;
        rayX[i] = seen ? (float) ray[0] : Float.NaN;
        rayY[i] = seen ? (float) ray[1] : Float.NaN;
      }
    }
    whole = split(0, 0, Integer.highestOneBit(Math.max(width, height)) * 2);
  }

  private Tile split(int left, int top, int side) {
    int right = Math.min(width, left + side);
    int bottom = Math.min(height, top + side);
    float[] bounds = {(float) WIDEST, (float) -WIDEST, (float) WIDEST, (float) -WIDEST};
    List<Tile> parts = new ArrayList<>();
    if (side <= LEAF) {
      for (int y = top; y <= bottom; y++) {
        for (int i = y * (width + 1) + left; i <= y * (width + 1) + right; i++) {
          include(bounds, rayX[i], rayY[i]);
        }
      }
    } else {
      for (int y = top; y < bottom; y += side / 2) {
        for (int x = left; x < right; x += side / 2) {
          Tile part = split(x, y, side / 2);
          if (part.bounds[0] <= part.bounds[1]) {
            parts.add(part);
            include(bounds, part.bounds[0], part.bounds[2]);
            include(bounds, part.bounds[1], part.bounds[3]);
          }
        }
      }
    }
    return new Tile(left, right, top, bottom, bounds, parts);
  }

  private static void include(float[] bounds, float x, float y) {
    if (!Float.isNaN(x)) {
      bounds[0] = Math.min(bounds[0], x);
      bounds[1] = Math.max(bounds[1], x);
      bounds[2] = Math.min(bounds[2], y);
      bounds[3] = Math.max(bounds[3], y);
    }
  }
}
