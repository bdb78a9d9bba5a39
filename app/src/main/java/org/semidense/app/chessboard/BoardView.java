package org.semidense.app.chessboard;

import boofcv.alg.geo.calibration.CalibrationObservation;
import georegression.struct.point.Point2D_F64;
import java.util.List;

/**
 * A whole board, found in one frame.
 *
 * @param corners in BoofCV's pixels, where the first pixel's centre is 0.5
 * @param outline the four outermost corners
 * @param sharpness about one over the width of an edge in pixels
 */
record BoardView(CalibrationObservation corners, List<Point2D_F64> outline, double sharpness) {

  /** How far the outlines are apart in pixels, whichever end of the board came first. */
  double distanceTo(BoardView other) {
    return Math.max(farthestFrom(other), other.farthestFrom(this));
  }

  private double farthestFrom(BoardView other) {
    double farthest = 0;
    for (Point2D_F64 corner : outline) {
      double nearest = other.outline.stream().mapToDouble(corner::distance).min().orElseThrow();
      farthest = Math.max(farthest, nearest);
    }
    return farthest;
  }
}
