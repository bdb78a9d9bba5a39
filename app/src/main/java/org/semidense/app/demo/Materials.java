package org.semidense.app.demo;

import static org.semidense.app.demo.Colours.inside;
import static org.semidense.app.demo.Colours.mix;
import static org.semidense.app.demo.Colours.shade;
import static org.semidense.app.demo.Noise.cell;
import static org.semidense.app.demo.Noise.hash;
import static org.semidense.app.demo.Noise.rough;
import static org.semidense.app.demo.Noise.smooth;
import static org.semidense.app.demo.Noise.uniform;

/** What the room and its furniture are made of. */
final class Materials {
  private Materials() {}

  static Paint plaster(int colour) {
    return (face, s, t) -> shade(colour, 1 + 0.06 * rough(face.seed(), 11 * s, 11 * t));
  }

  /** With the grain along the longer side. */
  static Paint wood(int colour) {
    return (face, s, t) ->
        face.width() > face.height()
            ? grain(colour, face.seed(), s, t)
            : grain(colour, face.seed(), t, s);
  }

  static Paint floorboards() {
    return (face, s, t) -> {
      int row = cell(t / 0.16);
      double along = s / (1.1 + 0.6 * uniform(1, row, 0)) + uniform(2, row, 0);
      int board = hash(3, row, cell(along));
      int colour = mix(0x96602f, 0xd3a266, uniform(board, 0, 0));
      double toJoint = Math.min(0.16 * toWhole(t / 0.16), 1.4 * toWhole(along));
      return inside(0x45291a, grain(colour, board, s, t), toJoint - 0.003);
    };
  }

  static Paint bricks() {
    return (face, s, t) -> {
      int row = cell(t / 0.095);
      double along = s / (0.23 + 0.07 * uniform(4, row, 0)) + uniform(5, row, 0);
      int brick = hash(face.seed(), row, cell(along));
      double wear = rough(face.seed(), 22 * s, 22 * t);
      int fired = mix(0x8a3f2c, 0xcb7f55, uniform(brick, 0, 0));
      double toJoint = Math.min(0.095 * toWhole(t / 0.095), 0.26 * toWhole(along));
      return inside(
          0xc9bca8,
          shade(fired, (brick % 7 == 0 ? 0.7 : 1) + 0.16 * wear),
          toJoint - 0.006 + 0.003 * wear);
    };
  }

  /** Scattered leaves above a panelled dado. */
  static Paint wallpaper(int paper, int leaves, int dado) {
    return (face, s, t) -> {
      double mottle = 1 + 0.045 * rough(face.seed(), 11 * s, 11 * t);
      if (t > 0.9) {
        return shade(leaf(paper, leaves, face.seed(), s, t), mottle);
      }
      double along = s / 0.62 + 0.2 * smooth(face.seed(), s, 0);
      double inPanel = Math.min(0.62 * toWhole(along) - 0.06, 0.29 - Math.abs(t - 0.5));
      return shade(inside(dado, shade(dado, 0.66), 0.009 - Math.abs(inPanel)), mottle);
    };
  }

  /** Upholstery, rounded off by shading, with piping at the seams. */
  static Paint fabric(int colour) {
    return (face, s, t) -> {
      double toSeam = face.toEdge(s, t);
      double light = 0.72 + 0.32 * Math.sqrt(Math.min(1, Math.max(0, toSeam) / 0.1));
      int cloth = shade(colour, light + 0.11 * rough(face.seed(), 24 * s, 24 * t));
      return inside(shade(colour, 1.3), cloth, toSeam - 0.008);
    };
  }

  /** Fabric woven in bands of zigzags. */
  static Paint kilim(int colour) {
    return (face, s, t) -> {
      int band = hash(face.seed(), cell((t + 0.12 * toWhole(s / 0.13)) / 0.05), 0);
      int thread = band % 2 == 0 ? colour : Colours.pick(band / 2);
      return shade(thread, 0.78 + Math.min(0.25, 3 * face.toEdge(s, t)));
    };
  }

  static Paint curtain(int colour) {
    return (face, s, t) -> shade(colour, 0.9 + 0.32 * smooth(face.seed(), 24 * s, 0.7 * t));
  }

  /** Raised panels, as on a door or a chest of drawers, each with a knob if asked. */
  static Paint panels(int colour, int across, int up, boolean knobs) {
    return (face, s, t) -> {
      double width = face.width() / across;
      double height = face.height() / up;
      double x = width * toWhole(s / width);
      double y = height * toWhole(t / height);
      int board = grain(colour, hash(face.seed(), cell(s / width), cell(t / height)), t, s);
      double toGroove = Math.abs(Math.min(x, y) - (knobs ? 0.02 : 0.08));
      int panel = inside(board, shade(colour, 0.45), 0.008 - toGroove);
      double toMiddle = length(x - width / 2, y - height / 2);
      return knobs ? inside(panel, 0xf0d27a, 0.02 - toMiddle) : panel;
    };
  }

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /** The distance to the nearest whole number. */
  static double toWhole(double x) {
    return Math.abs(x - Math.rint(x));
  }

  private static int grain(int colour, int seed, double along, double across) {
    double wander = smooth(seed, 1.7 * along, 9 * across);
    return shade(
        colour, 1 + 0.07 * wander + 0.11 * smooth(seed + 1, 3 * along, 55 * across + 2 * wander));
  }

  private static int leaf(int paper, int colour, int seed, double s, double t) {
    int row = cell(t / 0.17);
    double along = s / 0.17 + uniform(seed, row, -1);
    int leaf = hash(seed, row, cell(along));
    double x = 0.17 * (along - cell(along) - 0.4 - 0.2 * uniform(leaf, 0, 0));
    double y = t - 0.17 * (row + 0.4 + 0.2 * uniform(leaf, 1, 0));
    double cos = 2 * uniform(leaf, 2, 0) - 1;
    double sin = Math.sqrt(1 - cos * cos);
    double up = (cos * x + sin * y) / (0.045 + 0.022 * uniform(leaf, 3, 0));
    double depth = 0.023 * (1 - up * up) - Math.abs(cos * y - sin * x);
    return inside(paper, mix(paper, colour, 0.4 + 0.6 * uniform(leaf, 4, 0)), depth);
  }
}
