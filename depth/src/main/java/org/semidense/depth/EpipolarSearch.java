package org.semidense.depth;

import org.semidense.core.image.Image;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.View;
import org.semidense.depth.LineScan.Result;

/**
 * Stereo between a keyframe and one view (Engel, Sturm and Cremers 2013, section 2). Each pixel is
 * looked for along its epipolar line, within two standard deviations of its belief; a long line is
 * first scanned on a coarser level. An observation's variance is {@code (line^2 / cos^2 + noise /
 * g^2) / disparity^2}: the geometric error, from the angle between gradient and line, and the
 * photometric error, from the gradient g along the line.
 */
final class EpipolarSearch {
  /** How far the epipolar line may be off, in pixels squared. */
  private static final float LINE_VARIANCE = 0.09f;

  private static final float LEAST_SQUARED_COSINE = 0.08f;

  /** A pixel with no belief is looked for from infinity to a tenth of the mean depth. */
  private static final float NEAREST = 10;

  private static final float FARTHEST_CONFIRMED = 0.08f;
  private static final int MOST_FAILED_SEARCHES = 3;
  private static final float WIDEST_VARIANCE = 0.1f;

  /** A line of more steps than this is scanned one level up, and of three times as many, two. */
  private static final float LONG_LINE = 16;

  /** Before a pixel is projected, its squared disparity is allowed to grow by this much. */
  private static final float MAGNIFIED = 1.2f;

  private static final int BATCH = 256;

  /** Why a view is searched. */
  enum Purpose {
    /** To grow a map, quickly, from frames close by. */
    GROW(2, 2, 0.6f, 2),
    /** To confirm it in keyframes further off, where a point may well be hidden or blurred. */
    CONFIRM(1, 6, 6, 1);

    /** How many standard deviations are searched. A belief to confirm was widened beforehand. */
    private final float sigmas;

    /** A baseline suits a pixel if it gives at most this multiple of the belief's variance. */
    private final float useful;

    /** The same once the belief is reliable, and only wants sharpening. */
    private final float sharpening;

    /** The support that a failed search costs. */
    private final int penalty;

    Purpose(float sigmas, float useful, float sharpening, int penalty) {
      this.sharpening = sharpening;
      this.sigmas = sigmas;
      this.useful = useful;
      this.penalty = penalty;
    }
  }

  private final Beliefs beliefs;
  private final Image[] keyframe;
  private final Image[] view;
  private final Warp warp;
  private final LineScan line;
  private final Brightness brightness;
  private final Purpose purpose;
  private final float epipoleU;
  private final float epipoleV;
  private final float epipoleW;

  // The pixel in hand, and one step along its line in the keyframe and in the view.
  private int x;
  private int y;
  private float alongU;
  private float alongV;
  private float stepU;
  private float stepV;

  /** {@code warp} leads from the keyframe into the view. */
  EpipolarSearch(Beliefs beliefs, View seen, Warp warp, Purpose purpose) {
    this.beliefs = beliefs;
    this.warp = warp;
    this.purpose = purpose;
    keyframe = beliefs.levels.toArray(Image[]::new);
    view = seen.levels().toArray(Image[]::new);
    brightness = seen.brightness();
    line = new LineScan(brightness);
    Vec3 centre = seen.centre();
    epipoleU = (float) (beliefs.camera.fx() * centre.x() + beliefs.camera.cx() * centre.z());
    epipoleV = (float) (beliefs.camera.fy() * centre.y() + beliefs.camera.cy() * centre.z());
    epipoleW = (float) centre.z();
  }

  /** Updates each belief in this span of entries that the view's baseline suits. */
  void run(int from, int to) {
    int[] suited = new int[BATCH];
    for (int first = from; first < to; first += BATCH) {
      int count = choose(first, Math.min(to, first + BATCH), suited);
      for (int i = 0; i < count; i++) {
        observe(suited[i]);
      }
    }
  }

  /** Picks the entries that are worth projecting, with no branch that could be mispredicted. */
  private int choose(int from, int to, int[] suited) {
    int width = beliefs.image.width();
    int count = 0;
    for (int entry = from; entry < to; entry++) {
      int pixel = beliefs.pixels[entry];
      int row = pixel / width;
      // The way to the epipole is also the disparity, but for the magnification.
      float lineU = (pixel - row * width) * epipoleW - epipoleU;
      float lineV = row * epipoleW - epipoleV;
      float gu = beliefs.gradientU[entry];
      float gv = beliefs.gradientV[entry];
      float along = (gu * lineU + gv * lineV) * (gu * lineU + gv * lineV);
      float steepest = gu * gu + gv * gv;
      int crosses = sign(LEAST_SQUARED_COSINE * steepest * (lineU * lineU + lineV * lineV) - along);
      int adds =
          sign(
              LINE_VARIANCE * steepest
                  + LineScan.NOISE / 2
                  - MAGNIFIED * along * widestUseful(entry));
      suited[count] = entry;
      count += crosses & adds & isWanted(entry);
    }
    return count;
  }

  /** The variance beyond which an observation is not worth making. */
  private float widestUseful(int entry) {
    float variance = beliefs.variance[entry];
    int reliable = (DepthMap.RELIABLE_SUPPORT - 1 - beliefs.support[entry]) >>> 31;
    return (purpose.useful + reliable * (purpose.sharpening - purpose.useful)) * variance
        + sign(variance - Float.MIN_NORMAL) * WIDEST_VARIANCE;
  }

  /** 1 if the value is negative, else 0. */
  private static int sign(float value) {
    return Float.floatToRawIntBits(value) >>> 31;
  }

  /**
   * 1 or 0. A point too far off for any cloud is not confirmed, nor one that two keyframes have
   * been.
   */
  private int isWanted(int entry) {
    int support = beliefs.support[entry];
    return purpose == Purpose.GROW
        ? (-MOST_FAILED_SEARCHES - support) >>> 31
        : sign(FARTHEST_CONFIRMED - beliefs.mean[entry])
            & ((support - DepthMap.RELIABLE_SUPPORT - 1) >>> 31);
  }

  private void observe(int entry) {
    int pixel = beliefs.pixels[entry];
    y = pixel / beliefs.image.width();
    x = pixel - y * beliefs.image.width();
    float lineU = x * epipoleW - epipoleU;
    float lineV = y * epipoleW - epipoleV;
    float shrink = 1 / (float) Math.sqrt(lineU * lineU + lineV * lineV);
    alongU = lineU * shrink;
    alongV = lineV * shrink;
    float gu = beliefs.gradientU[entry];
    float gv = beliefs.gradientV[entry];
    float slope = (gu * alongU + gv * alongV) * (gu * alongU + gv * alongV);
    float steepest = gu * gu + gv * gv;
    boolean held = beliefs.holds(entry);
    float guess = held ? beliefs.mean[entry] : 1;
    if (!warp.project(x, y, guess) || !isInView(warp.u, warp.v, 2)) {
      return;
    }
    float pixelVariance = (LINE_VARIANCE * steepest + LineScan.NOISE / 2) / slope;
    warp.step(alongU, alongV);
    stepU = warp.stepU();
    stepV = warp.stepV();
    float length = stepU * stepU + stepV * stepV;
    if (!(pixelVariance < squaredDisparity() * widestUseful(entry)
        && length > 0.2f
        && length < 5)) {
      return;
    }
    float spread = purpose.sigmas * (float) Math.sqrt(beliefs.variance[entry]);
    Result result =
        search(held ? -Math.min(guess, spread) : -guess, held ? spread : NEAREST - guess, length);
    if (result == Result.FOUND) {
      float seen = warp.inverseDepthAt(line.found * stepU, line.found * stepV);
      if (seen < 1.5f * NEAREST && warp.slide(seen)) {
        beliefs.fuse(
            entry,
            seen > 0 ? seen : 0,
            pixelVariance * (length > 1 ? length : 1) / squaredDisparity());
        // One match along a line may be chance. With the pixels beside it, it counts as two.
        if (purpose == Purpose.CONFIRM
            && beliefs.support[entry] < DepthMap.RELIABLE_SUPPORT
            && sidesAgree(warp.u, warp.v)) {
          beliefs.support[entry]++;
        }
      }
    } else if (result == Result.MISSING || (result == Result.AMBIGUOUS && !held)) {
      beliefs.doubt(entry, purpose.penalty);
    }
  }

  /** Scans between two changes of the inverse depth from where the warp stands. */
  private Result search(float farther, float nearer, float squaredStep) {
    // Along the line, the distance from the guess is rate * change / (1 + bend * change).
    float rate = (warp.disparityU() * stepU + warp.disparityV() * stepV) / squaredStep;
    float bend = (float) warp.projection.recession();
    float toFar = Math.abs(rate * farther) / atLeast(0.3f, 1 + bend * farther);
    float toNear = Math.abs(rate * nearer) / atLeast(0.3f, 1 + bend * nearer);
    float behind = rate > 0 ? toFar : toNear;
    float ahead = rate > 0 ? toNear : toFar;
    line.aim(alongU, alongV, stepU, stepV);
    int level =
        Math.min(
            view.length - 1,
            behind + ahead < LONG_LINE ? 0 : behind + ahead < 3 * LONG_LINE ? 1 : 2);
    float size = 1 << level;
    float centre = 0;
    Result result = Result.UNSEEN;
    for (int pass = level == 0 ? 1 : 0; pass < 2; pass++) {
      int on = pass == 0 ? level : 0;
      float shrink = pass == 0 ? 1 / size : 1;
      float shift = 0.5f * shrink - 0.5f;
      result =
          line.scan(
              keyframe[on],
              x * shrink + shift,
              y * shrink + shift,
              view[on],
              (warp.u + centre * stepU) * shrink + shift,
              (warp.v + centre * stepV) * shrink + shift,
              behind * shrink,
              ahead * shrink);
      if (result != Result.FOUND) {
        return result;
      }
      centre += line.found / shrink;
      behind = size / 2;
      ahead = size / 2;
    }
    line.found = centre;
    return level == 0 || sidesAgree(warp.u + centre * stepU, warp.v + centre * stepV)
        ? result
        : Result.MISSING;
  }

  /**
   * On a long line, some edge is always alike. Four pixels beside the line tell which is the same.
   */
  private boolean sidesAgree(float u, float v) {
    if (!isInView(u, v, 10)) {
      return false;
    }
    float centre = beliefs.image.at(x, y);
    float gain = (float) brightness.gain();
    float offset = view[0].sample(u, v) - gain * centre;
    float error = 0;
    float contrast = 0;
    for (int corner = 0; corner < 4; corner++) {
      int dx = (corner & 1) == 0 ? 3 : -3;
      int dy = corner < 2 ? 3 : -3;
      float expected = gain * beliefs.image.at(x + dx, y + dy);
      warp.step(dx, dy);
      float seenU = u + warp.stepU();
      float seenV = v + warp.stepV();
      float difference =
          isInView(seenU, seenV, 0) ? view[0].sample(seenU, seenV) - offset - expected : Float.NaN;
      error += difference * difference;
      contrast += (expected - gain * centre) * (expected - gain * centre);
    }
    return error < 8 * LineScan.NOISE + 0.25f * contrast;
  }

  private float squaredDisparity() {
    return warp.disparityU() * warp.disparityU() + warp.disparityV() * warp.disparityV();
  }

  private boolean isInView(float u, float v, float margin) {
    return u > margin
        && v > margin
        && u < view[0].width() - 1 - margin
        && v < view[0].height() - 1 - margin;
  }

  /** Math.max handles NaN and signed zeros, which makes it slow. */
  private static float atLeast(float least, float value) {
    return value > least ? value : least;
  }
}
