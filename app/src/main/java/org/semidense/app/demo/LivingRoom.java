package org.semidense.app.demo;

import static org.semidense.app.demo.Artwork.framed;
import static org.semidense.app.demo.Materials.fabric;
import static org.semidense.app.demo.Materials.kilim;
import static org.semidense.app.demo.Materials.panels;
import static org.semidense.app.demo.Materials.plaster;
import static org.semidense.app.demo.Materials.wallpaper;
import static org.semidense.app.demo.Materials.wood;
import static org.semidense.app.demo.Room.HALF_LENGTH;
import static org.semidense.app.demo.Room.HALF_WIDTH;
import static org.semidense.app.demo.Room.HEIGHT;
import static org.semidense.app.demo.Room.Wall.EAST;
import static org.semidense.app.demo.Room.Wall.NORTH;
import static org.semidense.app.demo.Room.Wall.SOUTH;
import static org.semidense.app.demo.Room.Wall.WEST;

import java.util.Random;
import org.semidense.app.demo.Room.Wall;

/** The furniture, and where it stands. */
final class LivingRoom {
  private static final Paint WHITE = plaster(0xf1ede2);
  private static final Paint WALNUT = wood(0x6e4529);
  private static final Paint OAK = wood(0xc0915a);
  private static final Paint IRON = plaster(0x33333a);

  static final Room ROOM = new LivingRoom().furnish();

  private final Room room = new Room();
  private final Random random = new Random(7);

  private LivingRoom() {}

  private Room furnish() {
    shell();
    sofaWall();
    bookWall();
    windowWall();
    fireplaceWall();
    middle();
    return room;
  }

  private void shell() {
    room.stand(
        span(-HALF_LENGTH, HALF_LENGTH, -HALF_WIDTH, HALF_WIDTH, -0.1, 0),
        WHITE,
        Materials.floorboards());
    room.stand(
        span(-HALF_LENGTH, HALF_LENGTH, -HALF_WIDTH, HALF_WIDTH, HEIGHT, HEIGHT + 0.1),
        WHITE,
        WHITE);
    for (Wall wall : Wall.values()) {
      double half = wall == NORTH || wall == SOUTH ? HALF_LENGTH : HALF_WIDTH;
      Paint paint = wall == WEST ? Materials.bricks() : wallpaper(0xeee3cb, 0x9db08a, 0x8fa9a3);
      place(wall, span(-half, half, -0.1, 0, 0, HEIGHT), paint);
      place(wall, span(-half, half, 0, 0.02, 0, 0.12), WHITE);
      place(wall, span(-half, half, 0, 0.06, HEIGHT - 0.08, HEIGHT), WHITE);
      if (wall != WEST) {
        place(wall, span(-half, half, 0, 0.025, 0.88, 0.93), WHITE);
      }
    }
  }

  private void sofaWall() {
    seat(NORTH, -1.15, 3, 0.05, 0x2f7f8c);
    place(NORTH, span(-0.95, -0.53, 0.4, 0.53, 0.48, 0.86), kilim(0xe0a935));
    place(NORTH, span(0.55, 0.95, 0.4, 0.53, 0.48, 0.84), kilim(0xc4502f));
    picture(NORTH, -0.62, 0.62, 1.28, 2.1, Artwork.landscape(0xe08a5a, 0x27405f));
    picture(NORTH, -1.35, -0.78, 1.36, 2.06, Artwork.tiles(0.145));
    picture(NORTH, 0.78, 1.25, 1.72, 2.16, Artwork.chart());
    picture(NORTH, 0.78, 1.37, 1.2, 1.62, Artwork.landscape(0x5aa2d8, 0x2f6a3c));
    table(NORTH, span(1.3, 1.85, 0.1, 0.6, 0, 0.56), WALNUT);
    lamp(NORTH, 1.6, 0.33, 0.56, 0.9);
    lamp(NORTH, -1.65, 0.35, 0, 1.42);
    room.place(NORTH, span(-2.85, -2.0, 0, 0.04, 0, 2.05), WHITE, panels(0xa9743f, 2, 3, false));
    place(NORTH, span(-2.93, -1.92, 0, 0.03, 0, 2.13), WHITE);
    place(NORTH, span(-2.16, -2.04, 0.04, 0.09, 1.0, 1.03), IRON);
    room.place(NORTH, span(2.05, 2.85, 0.03, 0.48, 0, 1.08), WALNUT, panels(0xb5482f, 2, 4, true));
    pile(NORTH, 2.15, 0.14, 1.08, 3);
    picture(NORTH, 2.15, 2.75, 1.45, 2.2, Artwork.tiles(0.115));
  }

  private void bookWall() {
    bookcase(EAST, -1.75, -0.6, 6);
    bookcase(EAST, 0.55, 1.7, 6);
    room.place(EAST, span(-0.55, 0.5, 0.03, 0.45, 0, 0.8), OAK, panels(0x2f5a7a, 3, 3, true));
    picture(EAST, -0.48, 0.43, 1.25, 2.0, Artwork.chart());
    room.place(
        EAST, span(-0.42, 0.0, 0.12, 0.32, 0.8, 1.03), WALNUT, framed(0x6e4529, kilim(0x2b2b33)));
    pile(EAST, 0.12, 0.14, 0.8, 4);
    picture(EAST, -2.35, -1.9, 1.3, 1.95, Artwork.landscape(0x8a6ab0, 0x40254a));
  }

  private void windowWall() {
    room.place(SOUTH, span(-1.0, 1.0, 0, 0.03, 0.98, 2.3), WHITE, Artwork.street());
    for (int bar = 0; bar <= 3; bar++) {
      double x = -1.0 + bar * 2.0 / 3;
      place(SOUTH, span(x - 0.03, x + 0.03, 0.03, 0.07, 0.98, 2.3), WHITE);
    }
    place(SOUTH, span(-1.0, 1.0, 0.03, 0.06, 1.88, 1.92), WHITE);
    place(SOUTH, span(-1.06, 1.06, 0, 0.08, 2.28, 2.35), WHITE);
    place(SOUTH, span(-1.1, 1.1, 0, 0.16, 0.93, 0.98), WHITE);
    place(SOUTH, span(-1.55, 1.55, 0.13, 0.16, 2.42, 2.45), IRON);
    place(SOUTH, span(-1.5, -1.05, 0.1, 0.19, 0.14, 2.42), Materials.curtain(0xb5482f));
    place(SOUTH, span(1.05, 1.5, 0.1, 0.19, 0.14, 2.42), Materials.curtain(0xb5482f));
    table(SOUTH, span(-0.8, 0.8, 0.2, 0.85, 0, 0.75), OAK);
    room.place(SOUTH, span(0.3, 0.72, 0.25, 0.83, 0.2, 0.7), OAK, panels(0xc0915a, 1, 3, true));
    pile(SOUTH, -0.68, 0.35, 0.75, 3);
    books(SOUTH, 0.2, 0.7, 0.25, 0.75);
    table(SOUTH, span(-0.5, -0.06, 0.72, 1.14, 0, 0.46), WALNUT);
    place(SOUTH, span(-0.48, -0.43, 1.08, 1.12, 0.46, 0.9), WALNUT);
    place(SOUTH, span(-0.13, -0.08, 1.08, 1.12, 0.46, 0.9), WALNUT);
    place(SOUTH, span(-0.5, -0.06, 1.07, 1.13, 0.72, 0.91), fabric(0x2f7a58));
    seat(SOUTH, -2.7, 1, 0.12, 0xd9a033);
    picture(SOUTH, -2.65, -1.8, 1.3, 2.05, Artwork.tiles(0.175));
    bookcase(SOUTH, 1.7, 2.6, 3);
    picture(SOUTH, 1.75, 2.55, 1.45, 2.1, Artwork.landscape(0x4f9db0, 0x5a3a24));
  }

  private void fireplaceWall() {
    place(WEST, span(-0.8, 0.8, 0, 0.25, 0, HEIGHT), plaster(0xe6dcc6));
    room.place(WEST, span(-0.68, 0.68, 0.25, 0.3, 0, 1.1), WHITE, Artwork.tiles(0.135));
    room.place(WEST, span(-0.405, 0.405, 0.3, 0.31, 0.04, 0.82), IRON, Artwork.hearth());
    place(WEST, span(-0.82, 0.82, 0.25, 0.45, 1.1, 1.17), WALNUT);
    place(WEST, span(-0.8, 0.8, 0.25, 0.7, 0, 0.04), plaster(0x5c5c62));
    room.place(
        WEST,
        span(-0.55, 0.55, 0.25, 0.29, 1.52, 2.25),
        IRON,
        framed(0xb8923c, Artwork.landscape(0x6f9fd0, 0x1f4a45)));
    room.place(WEST, span(-0.68, -0.38, 0.28, 0.4, 1.17, 1.47), WALNUT, Artwork.clock());
    books(WEST, 0.3, 0.72, 0.25, 1.17);
    bookcase(WEST, 1.0, 2.0, 3);
    lamp(WEST, 1.7, 0.2, 1.13, 1.42);
    picture(WEST, 1.0, 1.45, 1.5, 2.1, Artwork.chart());
    picture(WEST, -1.9, -1.1, 1.3, 2.0, Artwork.landscape(0xd8605a, 0x2b2b33));
  }

  private void middle() {
    room.stand(span(-1.55, 1.55, -1.05, 1.25, 0, 0.012), plaster(0xe6d3ab), Artwork.rug());
    table(NORTH, span(-0.6, 0.6, 2.05, 2.75, 0.012, 0.44), OAK);
    room.stand(span(0.05, 0.45, -0.1, 0.3, 0.44, 0.465), WALNUT, Artwork.chessboard());
    pile(NORTH, -0.48, 2.3, 0.44, 2);
    room.stand(span(0.9, 1.32, 0.5, 0.92, 0.012, 0.38), kilim(0x23486f), fabric(0xdd6b2f));
  }

  /** A sofa or an armchair. */
  private void seat(Wall wall, double from, int seats, double back, int colour) {
    Paint cloth = fabric(colour);
    double to = from + 0.4 + 0.63 * seats;
    table(wall, span(from, to, back, back + 0.88, 0, 0.14), WALNUT);
    place(wall, span(from + 0.2, to - 0.2, back, back + 0.88, 0.14, 0.32), cloth);
    place(wall, span(from + 0.2, to - 0.2, back, back + 0.16, 0.32, 0.86), cloth);
    place(wall, span(from, from + 0.2, back, back + 0.9, 0.14, 0.64), cloth);
    place(wall, span(to - 0.2, to, back, back + 0.9, 0.14, 0.64), cloth);
    Paint cushion = fabric(Colours.shade(colour, 1.15));
    for (int i = 0; i < seats; i++) {
      double left = from + 0.205 + 0.63 * i;
      place(wall, span(left, left + 0.62, back + 0.16, back + 0.93, 0.32, 0.48), cushion);
      place(wall, span(left, left + 0.62, back + 0.16, back + 0.35, 0.48, 0.95), cushion);
    }
  }

  private void table(Wall wall, double[] span, Paint paint) {
    double underside = span[5] - 0.05;
    place(wall, span(span[0], span[1], span[2], span[3], underside, span[5]), paint);
    for (double along : new double[] {span[0] + 0.02, span[1] - 0.07}) {
      for (double out : new double[] {span[2] + 0.02, span[3] - 0.07}) {
        place(wall, span(along, along + 0.05, out, out + 0.05, span[4], underside), paint);
      }
    }
  }

  private void bookcase(Wall wall, double from, double to, int shelves) {
    double top = 0.11 + 0.34 * shelves;
    place(wall, span(from, from + 0.04, 0.03, 0.36, 0, top), WALNUT);
    place(wall, span(to - 0.04, to, 0.03, 0.36, 0, top), WALNUT);
    place(wall, span(from + 0.04, to - 0.04, 0.03, 0.05, 0, top), WALNUT);
    for (int shelf = 0; shelf <= shelves; shelf++) {
      double level = 0.11 + 0.34 * shelf;
      place(wall, span(from + 0.04, to - 0.04, 0.05, 0.35, level - 0.035, level), OAK);
      if (shelf < shelves) {
        books(wall, from + 0.045, to - 0.045, 0.12, level);
      }
    }
  }

  private void books(Wall wall, double from, double to, double back, double level) {
    double left = from;
    while (left < to - 0.08) {
      double right = Math.min(to, left + 0.045 * (2 + random.nextInt(5)));
      if (left == from || random.nextInt(7) > 0) {
        double front = back + random.nextDouble(0.15, 0.2);
        double top = level + random.nextDouble(0.18, 0.28);
        Paint cover = plaster(Colours.pick(random.nextInt(100)));
        room.place(wall, span(left, right, back, front, level, top), cover, Artwork.spines());
      }
      left = right;
    }
  }

  /** Books that lie flat. */
  private void pile(Wall wall, double from, double back, double level, int count) {
    for (int book = 0; book < count; book++) {
      double left = from + random.nextDouble(0.04);
      double out = back + random.nextDouble(0.04);
      double bottom = level + 0.04 * book;
      Paint cover = fabric(Colours.pick(random.nextInt(100)));
      place(wall, span(left, left + 0.28, out, out + 0.21, bottom, bottom + 0.04), cover);
    }
  }

  private void lamp(Wall wall, double along, double out, double foot, double shade) {
    place(wall, span(along - 0.1, along + 0.1, out - 0.1, out + 0.1, foot, foot + 0.03), IRON);
    place(wall, span(along - 0.015, along + 0.015, out - 0.015, out + 0.015, foot, shade), IRON);
    place(
        wall,
        span(along - 0.16, along + 0.16, out - 0.16, out + 0.16, shade, shade + 0.27),
        fabric(0xffd98a));
  }

  private void picture(Wall wall, double from, double to, double bottom, double top, Paint art) {
    room.place(wall, span(from, to, 0, 0.035, bottom, top), IRON, framed(0x30261f, art));
  }

  private void place(Wall wall, double[] span, Paint paint) {
    room.place(wall, span, paint, paint);
  }

  /** Three ranges, each from and to. */
  private static double[] span(double... bounds) {
    return bounds;
  }
}
