package org.semidense.formats.splat;

import java.util.stream.IntStream;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;

/** Tells whether a picture is the one that a keyframe was made from, whatever its encoding. */
final class KeyframeMatch {
  /** The same frame gives nearly 1, and a view that has moved by several pixels far less. */
  static final double LEAST_CORRELATION = 0.6;

  private static final int SAMPLES_ACROSS = 60;

  /** In the keyframe's pixels: beyond the reach of compression and resampling. */
  private static final int STEP = 4;

  private static final int MOST_ZOOM_PERCENT = 12;

  private KeyframeMatch() {}

  /**
   * Of the two images' differences across a few pixels, in the middle half of the view.
   *
   * @param exact whether the camera is the one that relates them. One that was only fitted to that
   *     is off by a zoom, mostly, so the best of several counts
   */
  static double correlation(Keyframe keyframe, Picture picture, Camera camera, boolean exact) {
    int reach = exact ? 0 : MOST_ZOOM_PERCENT;
    return IntStream.rangeClosed(-reach, reach)
        .mapToDouble(percent -> correlation(keyframe, picture, camera, 1 + percent / 100.0))
        .max()
        .orElseThrow();
  }

  private static double correlation(
      Keyframe keyframe, Picture picture, Camera camera, double zoom) {
    Camera own = keyframe.refinedCamera();
    Pinhole working = keyframe.camera();
    byte[] grey = keyframe.image().grey();
    double product = 0;
    double keptSquares = 1;
    double givenSquares = 1;
    for (int i = 0; i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
      int x = working.width() * (SAMPLES_ACROSS + 2 * (i % SAMPLES_ACROSS)) / (4 * SAMPLES_ACROSS);
      int y = working.height() * (SAMPLES_ACROSS + 2 * (i / SAMPLES_ACROSS)) / (4 * SAMPLES_ACROSS);
      if (!working.contains(x, y, STEP)) {
        continue;
      }
      int before = grey[(y - STEP) * working.width() + x - STEP] & 0xff;
      int after = grey[(y + STEP) * working.width() + x + STEP] & 0xff;
      double given =
          greyAt(picture, camera, own.ray(x + STEP, y + STEP), zoom)
              - greyAt(picture, camera, own.ray(x - STEP, y - STEP), zoom);
      if (before != 0 && after != 0 && !Double.isNaN(given)) {
        product += (after - before) * given;
        keptSquares += (after - before) * (after - before);
        givenSquares += given * given;
      }
    }
    // Two images with nothing to compare do not disagree.
    return (product + 1) / Math.sqrt(keptSquares * givenSquares);
  }

  private static double greyAt(Picture picture, Camera camera, Vec3 ray, double zoom) {
    double[] bent = new double[2];
    camera.lens().distort(zoom * ray.x(), zoom * ray.y(), bent);
    Pinhole pinhole = camera.pinhole();
    double u = pinhole.fx() * bent[0] + pinhole.cx();
    double v = pinhole.fy() * bent[1] + pinhole.cy();
    return pinhole.contains(u, v, 0)
        ? picture.grey()[((int) (v + 0.5)) * picture.width() + (int) (u + 0.5)] & 0xff
        : Double.NaN;
  }
}
