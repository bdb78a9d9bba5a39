package org.semidense.app.chessboard;

import boofcv.abst.fiducial.calib.CalibrationDetectorChessboardX;
import boofcv.abst.fiducial.calib.ConfigChessboardX;
import boofcv.abst.fiducial.calib.ConfigGridDimen;
import boofcv.alg.geo.calibration.CalibrationObservation;
import boofcv.struct.image.GrayF32;
import georegression.struct.point.Point2D_F64;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Robust;
import org.semidense.core.image.Picture;

/** Finds a board in pictures, and measures how sharp it is. */
final class BoardFinder {
  /** Half the side of the square about a corner in which sharpness is measured, in pixels. */
  private static final int REACH = 6;

  private final Board board;
  private final CalibrationDetectorChessboardX detector;
  private final GrayF32 image = new GrayF32(1, 1);

  BoardFinder(Board board) {
    this.board = board;
    // BoofCV counts squares.
    ConfigGridDimen grid =
        new ConfigGridDimen(board.rows() + 1, board.columns() + 1, board.square());
    detector = new CalibrationDetectorChessboardX(new ConfigChessboardX(), grid);
  }

  /** The corners on the board's plane, in metres. */
  List<Point2D_F64> layout() {
    return detector.getLayout();
  }

  Optional<BoardView> find(Picture picture) {
    image.reshape(picture.width(), picture.height());
    byte[] grey = picture.grey();
    for (int i = 0; i < grey.length; i++) {
      image.data[i] = grey[i] & 0xff;
    }
    int count = board.columns() * board.rows();
    if (!detector.process(image) || detector.getDetectedPoints().size() != count) {
      return Optional.empty();
    }
    CalibrationObservation corners = detector.getDetectedPoints().copy();
    List<Point2D_F64> outline =
        IntStream.of(0, board.columns() - 1, count - board.columns(), count - 1)
            .mapToObj(index -> corners.get(index).p)
            .toList();
    double[] sharpness =
        corners.points.stream().mapToDouble(corner -> sharpness(corner.p)).toArray();
    return Optional.of(new BoardView(corners, outline, Robust.median(sharpness)));
  }

  /** The steepest slope over the contrast, along the axis that motion has blurred more. */
  private double sharpness(Point2D_F64 corner) {
    double darkest = 255;
    double brightest = 0;
    double across = 0;
    double down = 0;
    int right = Math.min(image.width - 1, (int) corner.x + REACH);
    int bottom = Math.min(image.height - 1, (int) corner.y + REACH);
    for (int y = Math.max(0, (int) corner.y - REACH); y < bottom; y++) {
      for (int x = Math.max(0, (int) corner.x - REACH); x < right; x++) {
        float value = image.get(x, y);
        darkest = Math.min(darkest, value);
        brightest = Math.max(brightest, value);
        across = Math.max(across, Math.abs(image.get(x + 1, y) - value));
        down = Math.max(down, Math.abs(image.get(x, y + 1) - value));
      }
    }
    return Math.min(across, down) / Math.max(1, brightest - darkest);
  }
}
