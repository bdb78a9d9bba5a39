package org.semidense.app.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The boxes that make up the room, and their textures, each baked when it is first seen. */
final class Room {
  static final double HALF_LENGTH = 3;
  static final double HALF_WIDTH = 2.5;
  static final double HEIGHT = 2.7;

  /** A side of the room to put things against. */
  enum Wall {
    NORTH(1, 1),
    EAST(0, 1),
    SOUTH(1, -1),
    WEST(0, -1);

    private final int axis;
    private final int side;

    Wall(int axis, int side) {
      this.axis = axis;
      this.side = side;
    }
  }

  private final List<Box> boxes = new ArrayList<>();
  private final List<Face> faces = new ArrayList<>();
  private final Map<Integer, SurfaceTexture> textures = new ConcurrentHashMap<>();

  /** Adds a box by its ranges in x, y and z, with a paint of its own on top. */
  void stand(double[] ranges, Paint sides, Paint top) {
    double[] min = {ranges[0], ranges[2], ranges[4]};
    double[] max = {ranges[1], ranges[3], ranges[5]};
    add(new Box(min, max), sides, 2, 1, top);
  }

  /** Adds a box by its ranges along a wall, out from it and up, with a paint for its front. */
  void place(Wall wall, double[] ranges, Paint sides, Paint front) {
    double half = wall.axis == 0 ? HALF_LENGTH : HALF_WIDTH;
    double[] min = {ranges[0], ranges[0], ranges[4]};
    double[] max = {ranges[1], ranges[1], ranges[5]};
    min[wall.axis] = wall.side > 0 ? half - ranges[3] : ranges[2] - half;
    max[wall.axis] = wall.side > 0 ? half - ranges[2] : ranges[3] - half;
    add(new Box(min, max), sides, wall.axis, -wall.side, front);
  }

  private void add(Box box, Paint paint, int specialAxis, int specialSign, Paint special) {
    boxes.add(box);
    for (int axis = 0; axis < 3; axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Paint chosen = axis == specialAxis && sign == specialSign ? special : paint;
        faces.add(new Face(box, axis, sign, chosen, Noise.hash(0, faces.size(), 0)));
      }
    }
  }

  List<Face> faces() {
    return faces;
  }

  /** The texture of the face with this index. Safe from any thread, once the room is furnished. */
  SurfaceTexture texture(int face) {
    return textures.computeIfAbsent(face, this::bake);
  }

  private SurfaceTexture bake(int face) {
    return new SurfaceTexture(faces.get(face), new Lighting(faces.get(face), boxes));
  }
}
