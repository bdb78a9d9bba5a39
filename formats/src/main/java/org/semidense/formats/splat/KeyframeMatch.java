package org.semidense.formats.splat;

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

  /** In the keyframe's pixels. The refined lens moves its image by less, near the centre. */
  private static final int STEP = 4;

  private KeyframeMatch() {}

  /** Of the two images' differences across a few pixels, in the middle half of the view. */
  static double correlation(Keyframe keyframe, Picture picture, Camera camera) {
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
          greyAt(picture, camera, working.ray(x + STEP, y + STEP))
              - greyAt(picture, camera, working.ray(x - STEP, y - STEP));
      if (before != 0 && after != 0 && !Double.isNaN(given)) {
        product += (after - before) * given;
        keptSquares += (after - before) * (after - before);
        givenSquares += given * given;
      }
    }
    // Two images with nothing to compare do not disagree.
    return (product + 1) / Math.sqrt(keptSquares * givenSquares);
  }

  private static double greyAt(Picture picture, Camera camera, Vec3 ray) {
    double[] bent = new double[2];
    camera.lens().distort(ray.x(), ray.y(), bent);
    Pinhole pinhole = camera.pinhole();
    double u = pinhole.fx() * bent[0] + pinhole.cx();
    double v = pinhole.fy() * bent[1] + pinhole.cy();
    return pinhole.contains(u, v, 0)
        ? picture.grey()[(int) (v + 0.5) * picture.width() + (int) (u + 0.5)] & 0xff
        : Double.NaN;
  }
}
