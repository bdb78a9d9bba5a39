package org.semidense.depth;

import static org.semidense.depth.LineErrors.TAPS;

import org.semidense.core.image.Image;
import org.semidense.core.image.Lanes;
import org.semidense.core.photometric.Brightness;

/**
 * Slides a few samples of a keyframe along a line in another image. Steps are whole pixels along
 * the line's steeper axis, so each sample there mixes two pixels, not four. A workspace: the last
 * scan's results stay in the fields.
 */
final class LineScan {
  /** What a scan came to. */
  enum Result {
    /** The line is out of view or masked, which says nothing. */
    UNSEEN,
    MISSING,
    AMBIGUOUS,
    FOUND
  }

  /** Of the difference of two pixels, in grey levels squared. */
  static final float NOISE = 18;

  private static final int LEAST_REACH = 2;
  private static final int MOST_REACH = 24;
  private static final float FIXED_ONE = 1 << 16;

  /** Where the match is: how many of the caller's steps from the centre. */
  float found;

  private final float[] key = new float[TAPS];
  private final float[] line = new float[2 * MOST_REACH + TAPS + 2 * Lanes.WIDTH];
  private final float[] errors = new float[line.length];
  private final float gain;
  private final float offset;
  private float alongU;
  private float alongV;

  /** The size of the scan's step, in the caller's. */
  private float stride;

  private boolean across;
  private int direction;
  private float slope;

  LineScan(Brightness brightness) {
    gain = (float) brightness.gain();
    offset = (float) brightness.offset();
  }

  /** Sets the line: one step is (alongU, alongV) in the keyframe and (stepU, stepV) in the view. */
  void aim(float newAlongU, float newAlongV, float stepU, float stepV) {
    across = Math.abs(stepU) > Math.abs(stepV);
    float major = across ? stepU : stepV;
    stride = 1 / Math.abs(major);
    direction = major > 0 ? 1 : -1;
    slope = (across ? stepV : stepU) * stride;
    alongU = newAlongU * stride;
    alongV = newAlongV * stride;
  }

  /**
   * Looks for the keyframe's (x, y) from {@code behind} steps before (u, v) to {@code ahead} after.
   */
  Result scan(
      Image keyframe, float x, float y, Image view, float u, float v, float behind, float ahead) {
    int half = TAPS / 2;
    float reachX = half * Math.abs(alongU) + 0.01f;
    float reachY = half * Math.abs(alongV) + 0.01f;
    if (!(x > reachX
        && y > reachY
        && x + reachX < keyframe.width() - 1
        && y + reachY < keyframe.height() - 1)) {
      return Result.UNSEEN;
    }
    int major = (int) ((across ? u : v) + 0.5f);
    float snap = (major - (across ? u : v)) * direction;
    float minor = (across ? v : u) + snap * slope;
    int majorSize = across ? view.width() : view.height();
    float minorEnd = (across ? view.height() : view.width()) - 1.01f;
    int back = Math.min(MOST_REACH, LEAST_REACH + (int) (behind / stride));
    int forth = Math.min(MOST_REACH, LEAST_REACH + (int) (ahead / stride));
    back = Math.min(back, (direction > 0 ? major : majorSize - 1 - major) - half);
    forth = Math.min(forth, (direction > 0 ? majorSize - 1 - major : major) - half);
    while (back >= LEAST_REACH && !within(minor - (back + half) * slope, minorEnd)) {
      back--;
    }
    while (forth >= LEAST_REACH && !within(minor + (forth + half) * slope, minorEnd)) {
      forth--;
    }
    if (back < LEAST_REACH || forth < LEAST_REACH) {
      return Result.UNSEEN;
    }
    sample(
        view,
        major - (back + half) * direction,
        minor - (back + half) * slope,
        back + forth + TAPS);
    keyframe.sampleLine(x - half * alongU, y - half * alongV, alongU, alongV, key, 0, TAPS);
    return match(back, back + forth + 1, snap);
  }

  private static boolean within(float minor, float end) {
    return minor > 0.01f && minor < end;
  }

  private void sample(Image view, int major, float minor, int count) {
    float[] pixels = view.pixels();
    int majorStep = across ? 1 : view.width();
    int minorStep = across ? view.width() : 1;
    int fixed = (int) (minor * FIXED_ONE);
    int fixedSlope = (int) (slope * FIXED_ONE);
    int start = major * majorStep;
    for (int i = 0; i < count; i++) {
      int at = start + (fixed >> 16) * minorStep;
      line[i] =
          pixels[at] + (fixed & 0xffff) * (1 / FIXED_ONE) * (pixels[at + minorStep] - pixels[at]);
      start += direction * majorStep;
      fixed += fixedSlope;
    }
  }

  /** Blur lowers an edge's contrast and keeps its shape, which correlation sees. */
  private boolean hasSameShape(int place) {
    float sumKey = 0;
    float sumLine = 0;
    float keySquares = 0;
    float lineSquares = 0;
    float products = 0;
    for (int i = 0; i < TAPS; i++) {
      float a = key[i] - key[0];
      float b = line[place + i] - line[place];
      sumKey += a;
      sumLine += b;
      keySquares += a * a;
      lineSquares += b * b;
      products += a * b;
    }
    float ofKey = keySquares - sumKey * sumKey / TAPS;
    float ofLine = lineSquares - sumLine * sumLine / TAPS;
    float shared = products - sumKey * sumLine / TAPS;
    return shared > 0.35f * Math.max(ofKey, ofLine)
        && shared * shared > 0.9f * ofKey * ofLine
        && Math.abs(line[place] - key[0] + (sumLine - sumKey) / TAPS) < 25;
  }

  private Result match(int centre, int places, float snap) {
    float contrast = 0;
    key[0] = gain * key[0] + offset;
    for (int i = 1; i < TAPS; i++) {
      key[i] = gain * key[i] + offset;
      contrast += (key[i] - key[i - 1]) * (key[i] - key[i - 1]);
    }
    LineErrors.compute(key, line, places, errors);
    if (Float.isNaN(errors[centre])) {
      return Result.UNSEEN;
    }
    // Errors are positive, so their bits sort as they do, with NaN last; the low bits carry the
    // place.
    int packed = Integer.MAX_VALUE;
    for (int i = 0; i < places; i++) {
      packed = Math.min(packed, (Float.floatToRawIntBits(errors[i]) & 0x7fffffc0) | i);
    }
    int best = packed & 0x3f;
    if (best == 0 || best == places - 1) {
      return Result.MISSING;
    }
    float tilt = (errors[best - 1] - errors[best + 1]) / 2;
    float shift = tilt / (errors[best - 1] + errors[best + 1] - 2 * errors[best]);
    boolean close = errors[best] - tilt * shift / 2 < TAPS * NOISE + 0.4f * contrast;
    if (!(Math.abs(shift) < 1 && (close || hasSameShape(best)))) {
      return Result.MISSING;
    }
    found = (best - centre + shift + snap) * stride;
    float rival = 1.5f * errors[best] + NOISE;
    for (int i = 0; i < places; i++) {
      if (Math.abs(i - best) > 1 && errors[i] < rival) {
        return Result.AMBIGUOUS;
      }
    }
    return Result.FOUND;
  }
}
