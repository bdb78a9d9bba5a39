package org.semidense.app.demo;

/**
 * One side of a box. Its own coordinates are s, along a level axis, and t, which runs up a wall.
 *
 * @param axis the axis of its normal
 * @param sign 1 if the normal points along that axis, and -1 if against it
 * @param seed sets its paint apart from that of every other face
 */
record Face(Box box, int axis, int sign, Paint paint, int seed) {

  int axisOfS() {
    return axis == 0 ? 1 : 0;
  }

  int axisOfT() {
    return axis == 2 ? 1 : 2;
  }

  /** Its place along {@link #axis}. */
  double plane() {
    return sign > 0 ? box.max()[axis] : box.min()[axis];
  }

  double width() {
    return box.max()[axisOfS()] - box.min()[axisOfS()];
  }

  double height() {
    return box.max()[axisOfT()] - box.min()[axisOfT()];
  }

  double toEdge(double s, double t) {
    return Math.min(Math.min(s, width() - s), Math.min(t, height() - t));
  }

  /** The point that lies {@code out} metres in front of (s, t). */
  double[] point(double s, double t, double out) {
    double[] point = new double[3];
    point[axisOfS()] = box.min()[axisOfS()] + s;
    point[axisOfT()] = box.min()[axisOfT()] + t;
    point[axis] = plane() + sign * out;
    return point;
  }
}
