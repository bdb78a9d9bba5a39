package org.semidense.app.demo;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.Vec3;

/** The light on a face: two lamps and the daylight, less what nearby things keep off it. */
final class Lighting {
  private static final double SPACING = 0.04;

  /** How far in front of a face to look for things that shade it, in metres. */
  private static final double[] PROBES = {0.05, 0.14, 0.32};

  /** Each is a place and a strength. */
  private static final double[][] LAMPS = {
    {-1.0, 0.4, 2.1, 0.36}, {1.3, 0.2, 2.1, 0.3}, {0, -1.7, 1.8, 0.3}
  };

  private static final double AMBIENT = 0.74;

  private final int columns;
  private final float[] grid;

  Lighting(Face face, List<Box> boxes) {
    Box sheet = new Box(face.point(0, 0, 0), face.point(face.width(), face.height(), 0));
    List<Box> near = new ArrayList<>();
    for (Box box : boxes) {
      double front = face.sign() > 0 ? box.max()[face.axis()] : box.min()[face.axis()];
      if (face.sign() * (front - face.plane()) > 0 && box.isWithin(2 * PROBES[2], sheet)) {
        near.add(box);
      }
    }
    columns = (int) (face.width() / SPACING) + 3;
    grid = new float[columns * ((int) (face.height() / SPACING) + 3)];
    for (int i = 0; i < grid.length; i++) {
      int row = i / columns;
      double s = Math.min(face.width(), i % columns * SPACING);
      double t = Math.min(face.height(), row * SPACING);
      grid[i] = (float) (direct(face, s, t) * openness(face, s, t, near));
    }
  }

  /** The factor on the paint's colour. */
  double at(double s, double t) {
    int column = (int) (s / SPACING);
    int row = (int) (t / SPACING);
    double across = s / SPACING - column;
    double up = t / SPACING - row;
    int i = row * columns + column;
    double low = grid[i] + (grid[i + 1] - grid[i]) * across;
    double high = grid[i + columns] + (grid[i + columns + 1] - grid[i + columns]) * across;
    return low + (high - low) * up;
  }

  private static double direct(Face face, double s, double t) {
    double[] point = face.point(s, t, 0);
    double light = AMBIENT;
    for (double[] lamp : LAMPS) {
      double distance = Vec3.of(lamp, 0).distanceTo(Vec3.of(point, 0));
      double cosine = face.sign() * (lamp[face.axis()] - point[face.axis()]) / distance;
      light += lamp[3] * Math.max(0, cosine) / (1 + 0.16 * distance * distance);
    }
    return light;
  }

  /** Ambient occlusion: a probe in the open is no nearer to anything than to its own face. */
  private static double openness(Face face, double s, double t, List<Box> near) {
    double open = 1;
    for (double out : PROBES) {
      double[] probe = face.point(s, t, out);
      double nearest = out;
      for (Box box : near) {
        double distance = box.distance(probe);
        nearest = distance < nearest ? distance : nearest;
      }
      double closed = 1 - nearest / out;
      open *= 1 - 0.2 * closed * closed;
    }
    return open;
  }
}
