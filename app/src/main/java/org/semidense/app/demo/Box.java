package org.semidense.app.demo;

/** A solid block with its sides along the axes. */
record Box(double[] min, double[] max) {

  /** From a point to the block, or 0 inside it. */
  double distance(double[] point) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double below = min[axis] - point[axis];
      double above = point[axis] - max[axis];
      double beyond = below > 0 ? below : above > 0 ? above : 0;
      squared += beyond * beyond;
    }
    return Math.sqrt(squared);
  }

  boolean isWithin(double reach, Box other) {
    for (int axis = 0; axis < 3; axis++) {
      if (min[axis] > other.max[axis] + reach || max[axis] < other.min[axis] - reach) {
        return false;
      }
    }
    return true;
  }
}
