package org.semidense.app.chessboard;

import boofcv.abst.geo.calibration.CalibrateMonoPlanar;
import boofcv.struct.calib.CameraPinholeBrown;
import georegression.struct.point.Point2D_F64;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.Vec3;

/**
 * A camera fitted to views of a board (Zhang 2000).
 *
 * @param viewErrors each view's RMS reprojection error, in pixels
 * @param tilt the widest angle between the board's planes in two views, in radians
 */
public record BoardFit(Camera camera, List<Double> viewErrors, double tilt) {

  /** Empty where the views admit no camera. */
  static Optional<BoardFit> of(
      int width, int height, List<Point2D_F64> layout, List<BoardView> views, int radialTerms) {
    CalibrateMonoPlanar zhang = new CalibrateMonoPlanar();
    zhang.initialize(width, height, List.of(layout));
    zhang.configurePinhole(true, radialTerms, true);
    views.forEach(view -> zhang.addImage(view.corners()));
    CameraPinholeBrown found;
    try {
      found = zhang.process();
    } catch (RuntimeException singular) {
      // BoofCV has no narrower type for views that do not determine a camera.
      return Optional.empty();
    }
    if (!(found.fx > 0 && found.fy > 0 && Double.isFinite(found.fx + found.fy))) {
      return Optional.empty();
    }
    double[] k = Arrays.copyOf(found.radial, 3);
    Camera camera =
        new Camera(
            new Pinhole(width, height, found.fx, found.fy, found.cx - 0.5, found.cy - 0.5),
            RadialTangential.of(k[0], k[1], found.t1, found.t2, k[2]));
    List<Double> errors =
        zhang.getErrors().stream().map(view -> rms(Arrays.stream(view.pointError))).toList();
    return Optional.of(new BoardFit(camera, errors, tilt(zhang, views.size())));
  }

  /** The RMS reprojection error over all corners, in pixels. */
  public double error() {
    return rms(viewErrors.stream().mapToDouble(Double::doubleValue));
  }

  private static double tilt(CalibrateMonoPlanar zhang, int views) {
    List<Vec3> normals =
        IntStream.range(0, views)
            .mapToObj(view -> zhang.getTargetToView(view).R.data)
            .map(rotation -> new Vec3(rotation[2], rotation[5], rotation[8]))
            .toList();
    double cosine = 1;
    for (Vec3 one : normals) {
      for (Vec3 other : normals) {
        cosine = Math.min(cosine, Math.abs(one.dot(other)));
      }
    }
    return Math.acos(cosine);
  }

  private static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
  }
}
