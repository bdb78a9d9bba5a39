package org.semidense.depth;

import static org.semidense.depth.LineErrors.TAPS;

import org.semidense.core.image.Image;
import org.semidense.core.image.Lanes;
import org.semidense.core.lie.Vec3;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.View;

/**
 * Stereo between a keyframe and one view (Engel, Sturm and Cremers 2013, section 2). Each pixel is
 * looked for along its epipolar line, within two standard deviations of its belief. An
 * observation's variance is {@code (line^2 / cos^2 + noise / g^2) / disparity^2}: the geometric
 * error, from the angle between gradient and line, and the photometric error, from the gradient g
 * along the line.
 */
final class EpipolarSearch {
  /** How far the epipolar line may be off, in pixels squared. */
  private static final float LINE_VARIANCE = 0.09f;

  /** Of the difference of two pixels, in grey levels squared. */
  private static final float NOISE = 18;

  private static final float LEAST_SQUARED_COSINE = 0.08f;

  /** A pixel with no belief is looked for from infinity to a sixth of the mean depth. */
  private static final float NEAREST = 6;

  private static final int LEAST_REACH = 2;
  private static final int MOST_REACH = 70;
  private static final int MOST_FAILED_SEARCHES = 3;

  /** A view's baseline suits a pixel if it gives at most this multiple of the belief's variance. */
  private static final float USEFUL = 3;

  private static final float WIDEST_VARIANCE = 0.1f;

  private final float[] key = new float[TAPS];
  private final float[] line = new float[2 * MOST_REACH + TAPS + 2 * Lanes.WIDTH];
  private final float[] errors = new float[line.length];
  private final Beliefs beliefs;
  private final Image image;
  private final Warp warp;
  private final float gain;
  private final float offset;
  private final float epipoleU;
  private final float epipoleV;
  private final float epipoleW;

  // The pixel in hand: one step along its line in the view, and the span of steps to search.
  private float stepU;
  private float stepV;
  private int first;
  private int last;

  /** {@code warp} leads from the keyframe into the view. */
  EpipolarSearch(Beliefs beliefs, View view, Warp warp) {
    this.beliefs = beliefs;
    this.warp = warp;
    image = view.image();
    gain = (float) view.brightness().gain();
    offset = (float) view.brightness().offset();
    Vec3 centre = view.centre();
    epipoleU = (float) (beliefs.camera.fx() * centre.x() + beliefs.camera.cx() * centre.z());
    epipoleV = (float) (beliefs.camera.fy() * centre.y() + beliefs.camera.cy() * centre.z());
    epipoleW = (float) centre.z();
  }

  /** Updates every belief that this view's baseline suits. */
  void run() {
    for (int entry = 0; entry < beliefs.size(); entry++) {
      if (beliefs.support[entry] > -MOST_FAILED_SEARCHES) {
        observe(entry);
      }
    }
  }

  private void observe(int entry) {
    int pixel = beliefs.pixels[entry];
    int y = pixel / beliefs.image.width();
    int x = pixel - y * beliefs.image.width();
    float alongU = x * epipoleW - epipoleU;
    float alongV = y * epipoleW - epipoleV;
    float shrink = 1 / (float) Math.sqrt(alongU * alongU + alongV * alongV);
    alongU *= shrink;
    alongV *= shrink;
    float gu = beliefs.image.gradientU(pixel);
    float gv = beliefs.image.gradientV(pixel);
    float slope = (gu * alongU + gv * alongV) * (gu * alongU + gv * alongV);
    float steepest = gu * gu + gv * gv;
    boolean held = beliefs.holds(entry);
    float guess = held ? beliefs.mean[entry] : 1;
    if (!(slope > LEAST_SQUARED_COSINE * steepest)
        || !warp.project(x, y, guess)
        || !inside(warp.u, warp.v)) {
      return;
    }
    float pixelVariance = (LINE_VARIANCE * steepest + NOISE / 2) / slope;
    float disparity = warp.disparityU() * warp.disparityU() + warp.disparityV() * warp.disparityV();
    if (!(pixelVariance
        < disparity * (held ? USEFUL * beliefs.variance[entry] : WIDEST_VARIANCE))) {
      return;
    }
    stepU = warp.stepU(alongU, alongV);
    stepV = warp.stepV(alongU, alongV);
    float spread = 2 * (float) Math.sqrt(beliefs.variance[entry]);
    if (!span(guess, held ? Math.max(0, guess - spread) : 0, held ? guess + spread : NEAREST)) {
      return;
    }
    int half = TAPS / 2;
    beliefs.image.sampleLine(x - half * alongU, y - half * alongV, alongU, alongV, key, 0, TAPS);
    image.sampleLine(
        warp.u + (first - half) * stepU,
        warp.v + (first - half) * stepV,
        stepU,
        stepV,
        line,
        0,
        last - first + TAPS);
    match(entry, pixelVariance);
  }

  /**
   * Sets the steps to search, counted from the guess. Returns false if too few are in the image.
   */
  private boolean span(float guess, float far, float near) {
    float length = stepU * stepU + stepV * stepV;
    if (!(length > 0.2f && length < 5)) {
      return false;
    }
    // Along the line, the distance from the guess is rate * change / (1 + bend * change).
    float rate = (warp.disparityU() * stepU + warp.disparityV() * stepV) / length;
    float bend = warp.bz * warp.magnification;
    float toFar = rate * (far - guess) / Math.max(0.3f, 1 + bend * (far - guess));
    float toNear = rate * (near - guess) / Math.max(0.3f, 1 + bend * (near - guess));
    first = -Math.min(MOST_REACH, LEAST_REACH + (int) Math.abs(rate > 0 ? toFar : toNear));
    last = Math.min(MOST_REACH, LEAST_REACH + (int) Math.abs(rate > 0 ? toNear : toFar));
    while (first <= -LEAST_REACH && !insideAt(first - TAPS / 2)) {
      first++;
    }
    while (last >= LEAST_REACH && !insideAt(last + TAPS / 2)) {
      last--;
    }
    return first <= -LEAST_REACH && last >= LEAST_REACH;
  }

  private void match(int entry, float pixelVariance) {
    float contrast = 0;
    for (int i = 0; i < TAPS; i++) {
      key[i] = gain * key[i] + offset;
      contrast += i == 0 ? 0 : (key[i] - key[i - 1]) * (key[i] - key[i - 1]);
    }
    int places = last - first + 1;
    LineErrors.compute(key, line, places, errors);
    int best = 0;
    float least = Float.MAX_VALUE;
    for (int i = 0; i < places; i++) {
      if (errors[i] < least) {
        least = errors[i];
        best = i;
      }
    }
    if (Float.isNaN(errors[-first])) {
      return; // Masked where it is expected, which says nothing about the belief.
    }
    if (best == 0 || best == places - 1) {
      beliefs.doubt(entry);
      return;
    }
    float tilt = (errors[best - 1] - errors[best + 1]) / 2;
    float shift = tilt / (errors[best - 1] + errors[best + 1] - 2 * least);
    if (!(least - tilt * shift / 2 < TAPS * NOISE + 0.4f * contrast)) {
      beliefs.doubt(entry);
    } else if (isAmbiguous(best, places)) {
      beliefs.support[entry] -= beliefs.holds(entry) ? 0 : 1;
    } else {
      float steps = first + best + shift;
      float seen = Math.max(0, warp.inverseDepthAt(steps * stepU, steps * stepV));
      if (seen < 2 * NEAREST && warp.slide(seen)) {
        float disparity =
            warp.disparityU() * warp.disparityU() + warp.disparityV() * warp.disparityV();
        beliefs.fuse(
            entry, seen, pixelVariance * Math.max(1, stepU * stepU + stepV * stepV) / disparity);
      }
    }
  }

  private boolean isAmbiguous(int best, int places) {
    float rival = 1.5f * errors[best] + NOISE;
    for (int i = 0; i < places; i++) {
      if (errors[i] < rival && Math.abs(i - best) > 1) {
        return true;
      }
    }
    return false;
  }

  private boolean insideAt(int step) {
    return inside(warp.u + step * stepU, warp.v + step * stepV);
  }

  private boolean inside(float u, float v) {
    return u > 0.1f && v > 0.1f && u < image.width() - 1.1f && v < image.height() - 1.1f;
  }
}
