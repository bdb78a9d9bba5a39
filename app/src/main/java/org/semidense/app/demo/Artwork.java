package org.semidense.app.demo;

import static org.semidense.app.demo.Colours.inside;
import static org.semidense.app.demo.Colours.mix;
import static org.semidense.app.demo.Colours.pick;
import static org.semidense.app.demo.Colours.shade;
import static org.semidense.app.demo.Materials.length;
import static org.semidense.app.demo.Materials.toWhole;
import static org.semidense.app.demo.Noise.cell;
import static org.semidense.app.demo.Noise.hash;
import static org.semidense.app.demo.Noise.rough;
import static org.semidense.app.demo.Noise.smooth;
import static org.semidense.app.demo.Noise.uniform;

/** The paints that show something: pictures, the rug, book spines, the view. */
final class Artwork {
  private static final int CREAM = 0xf2ead8;
  private static final int INK = 0x24222a;

  private Artwork() {}

  static Paint framed(int frame, Paint picture) {
    return (face, s, t) -> {
      double toEdge = face.toEdge(s, t);
      return inside(frame, inside(CREAM, picture.at(face, s, t), toEdge - 0.07), toEdge - 0.03);
    };
  }

  /** Ranges of hills under a low sun. */
  static Paint landscape(int sky, int hills) {
    return (face, s, t) -> {
      double height = face.height();
      int colour = mix(0xfbe3b0, sky, 2 * t / height - 0.9);
      double toSun = length(s - 0.68 * face.width(), t - 0.72 * height);
      colour = inside(colour, 0xfff8e0, 0.08 * height - toSun);
      for (int range = 0; range < 4; range++) {
        double ridge =
            0.6 - 0.13 * range + 0.12 * rough(face.seed() + 2 * range, 3 * s / height, 0);
        colour = inside(colour, mix(0xd9b9a8, hills, 0.25 * (range + 1)), ridge * height - t);
      }
      return shade(colour, 1 + 0.05 * smooth(face.seed(), 25 * s, 60 * t));
    };
  }

  /** Squares with quarter circles in them. */
  static Paint tiles(double size) {
    return (face, s, t) -> {
      double x = (s - face.width() / 2) / size;
      double y = (t - face.height() / 2) / size;
      int tile = hash(face.seed(), cell(x), cell(y));
      double radius = length(x - cell(x) - (tile & 1), y - cell(y) - ((tile >> 1) & 1));
      return inside(pick(tile >> 2), pick(tile >> 9), size * (1 - radius));
    };
  }

  /** Islands, with their contours. */
  static Paint chart() {
    return (face, s, t) -> {
      double height = rough(face.seed(), 4.5 * s, 4.5 * t);
      int land = mix(0x7fa85a, 0xb07a3c, cell(6 * height) / 3.0);
      int sea = mix(0x9fd0dc, 0x2a6690, -cell(6 * height) / 4.0);
      return inside(sea, land, 0.15 * height);
    };
  }

  static Paint clock() {
    return (face, s, t) -> {
      double x = s - face.width() / 2;
      double y = t - face.height() / 2;
      double radius = length(x, y) / (face.width() / 2);
      int colour = inside(0x5a3620, CREAM, (0.86 - radius) * face.width() / 2);
      boolean mark =
          radius > 0.62 && radius < 0.78 && toWhole(Math.atan2(y, x) * 6 / Math.PI) < 0.11;
      boolean hour = Math.abs(x + 1.6 * y) < 0.02 && y > 0 && radius < 0.4;
      boolean minute = Math.abs(x - 1.4 * y) < 0.014 && y > 0 && radius < 0.6;
      return mark || hour || minute ? INK : colour;
    };
  }

  static Paint chessboard() {
    return (face, s, t) -> {
      int square = cell(9 * s / face.width() - 0.5) + cell(9 * t / face.height() - 0.5);
      boolean rim = face.toEdge(s, t) < face.width() / 18;
      return rim ? 0x6b4226 : (square & 1) == 0 ? 0x3a2418 : 0xe8d2a4;
    };
  }

  /** Borders around a field of diamonds, no two dyed alike. */
  static Paint rug() {
    return (face, s, t) -> {
      double toEdge = face.toEdge(s, t);
      double x = s - face.width() / 2;
      double y = t - face.height() / 2;
      int colour;
      if (toEdge > 0.3) {
        double rising = (x + 1.3 * y) / 0.46;
        double falling = (x - 1.3 * y) / 0.46;
        int diamond = hash(face.seed(), cell(rising), cell(falling));
        double depth = 0.28 * Math.min(toWhole(rising), toWhole(falling));
        colour = inside(0xe6d3ab, 0x9c2f2a, depth - 0.007);
        colour = inside(colour, pick(diamond), depth - 0.05 - 0.025 * uniform(diamond, 0, 0));
        colour = inside(colour, pick(diamond >> 8), depth - 0.105);
      } else {
        double along = (Math.abs(x) > face.width() / 2 - toEdge - 1e-6 ? y : x) / 0.17;
        double toMotif = 0.17 * (0.5 - toWhole(along)) + Math.abs(toEdge - 0.16);
        colour =
            inside(
                0x1f3558, pick(hash(face.seed(), cell(along), x + y > 0 ? 1 : 0)), 0.062 - toMotif);
        colour = inside(colour, 0xe6d3ab, 0.016 - Math.abs(Math.abs(toEdge - 0.16) - 0.115));
      }
      return shade(colour, 0.95 + 0.1 * rough(face.seed(), 20 * s, 20 * t));
    };
  }

  /** A run of upright books. */
  static Paint spines() {
    return (face, s, t) -> {
      int count = Math.max(1, (int) Math.round(face.width() / 0.045));
      double along = s / face.width() * count;
      int book = hash(face.seed(), cell(along), 0);
      int cloth = shade(pick(book), 0.7 + 0.8 * toWhole(along));
      double toLabel = Math.abs(t / face.height() - 0.45 - 0.35 * uniform(book, 0, 0));
      boolean label = toLabel < 0.03 + 0.1 * uniform(book, 1, 0) && toWhole(along) > 0.18;
      boolean band = book % 5 < 2 && Math.abs(t - 0.035) < 0.007;
      return label || band
          ? (book % 3 == 0 ? 0xe9c765 : pick(book) == pick(4) ? INK : CREAM)
          : cloth;
    };
  }

  /** The houses across the street. */
  static Paint street() {
    return (face, s, t) -> {
      int colour = mix(0xe4f2ff, 0x6cb2f5, t / face.height());
      colour = mix(colour, 0xffffff, 3 * rough(face.seed(), 2.5 * s, 7 * t) - 0.4);
      double along = s / 0.3;
      int house = hash(face.seed(), cell(along), 0);
      double eaves = 0.4 + 0.3 * uniform(house, 0, 0);
      colour = inside(colour, 0xa5503a, eaves + 0.26 * toWhole(along) - t);
      boolean pane = toWhole(3 * along) > 0.28 && toWhole((eaves - t) / 0.12) > 0.24;
      colour = inside(colour, pane ? 0x3d5068 : mix(pick(house), 0xffffff, 0.55), eaves - t);
      double foliage = rough(face.seed() + 2, 16 * s, 16 * t);
      double crown = 0.2 + 0.18 * smooth(face.seed() + 4, 4 * s, 0) + 0.05 * foliage;
      return inside(colour, shade(0x5c9a45, 1 + 0.45 * foliage), crown - t);
    };
  }

  /** A fire in a sooty hearth. */
  static Paint hearth() {
    return (face, s, t) -> {
      double x = 2 * s / face.width() - 1;
      double heat = 0.9 - 1.5 * x * x - 1.9 * t + 0.4 * rough(face.seed(), 18 * s, 5 * t);
      int flame = mix(mix(0x241a18, 0xe2501a, 5 * heat), 0xffe07a, 2.5 * heat - 0.6);
      double toLog = Math.abs(t - 0.08 - 0.05 * x * Math.signum(x + 0.2));
      return inside(flame, 0x4a2c1a, Math.min(0.035 - toLog, 0.2 * (0.75 - Math.abs(x))));
    };
  }
}
