package org.semidense.core.corner;

import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;

/**
 * Follows a patch from one image to the next, coarse to fine, by inverse compositional alignment
 * (Baker and Matthews 2004). Patches are compared after removing their mean and contrast, so
 * exposure does not matter. An instance is a workspace for one thread.
 */
final class LucasKanade {
  private static final int RADIUS = 4;
  private static final int SIDE = 2 * RADIUS + 1;
  private static final int AREA = SIDE * SIDE;
  private static final float SHARE = 1f / AREA;
  private static final int ITERATIONS = 10;
  private static final float MIN_CORRELATION = 0.7f;
  private static final float CLOSE_CORRELATION = 0.9f;

  /** Any small patch resembles some other, so the way back also compares the surroundings. */
  private static final int CONTEXT_LEVEL = 2;

  /** How far from its origin the way back may end, in pixels. */
  private static final float MAX_ROUND_TRIP = 1;

  private final float[] bordered = new float[(SIDE + 2) * (SIDE + 2)];
  private final float[] template = new float[AREA];
  private final float[] gradientX = new float[AREA];
  private final float[] gradientY = new float[AREA];
  private final float[] seen = new float[AREA];
  private final float[] back = new float[2];
  private float correlation;

  /** The worst correlation above level 0 in the latest descent. */
  private float context;

  /**
   * Finds where the level-0 pixel (u, v) went, and checks that the way back ends there.
   *
   * @param flow the predicted motion in pixels, replaced by the one found
   * @param topLevel the coarsest level to use: the prediction may be about 3 of its pixels off
   */
  boolean follow(Pyramid from, Pyramid to, float u, float v, float[] flow, int topLevel) {
    if (!descend(from, to, u, v, flow, topLevel)) {
      return false;
    }
    back[0] = -flow[0];
    back[1] = -flow[1];
    return descend(to, from, u + flow[0], v + flow[1], back, CONTEXT_LEVEL)
        && context > MIN_CORRELATION
        && Math.abs(back[0] + flow[0]) < MAX_ROUND_TRIP
        && Math.abs(back[1] + flow[1]) < MAX_ROUND_TRIP;
  }

  /**
   * The same in a third of the time, for a prediction that is nearly right. It does not go back, so
   * the caller has to confirm the result.
   */
  boolean followClosely(Pyramid from, Pyramid to, float u, float v, float[] flow) {
    return alignCoarsely(from, to, u, v, flow, CONTEXT_LEVEL)
        && correlation > CLOSE_CORRELATION
        && align(from.level(0), to.level(0), u, v, flow, 1)
        && correlation > CLOSE_CORRELATION;
  }

  private boolean descend(Pyramid from, Pyramid to, float u, float v, float[] flow, int topLevel) {
    context = 1;
    for (int level = topLevel; level > 0; level--) {
      if (alignCoarsely(from, to, u, v, flow, level)) {
        context = Math.min(context, correlation);
      }
    }
    return align(from.level(0), to.level(0), u, v, flow, 1) && correlation > MIN_CORRELATION;
  }

  private boolean alignCoarsely(
      Pyramid from, Pyramid to, float u, float v, float[] flow, int level) {
    Image image = from.level(level);
    float scale = 1 << level;
    // Near the border, a patch further in stands for the point's own.
    float x = inward((u + 0.5f) / scale - 0.5f, flow[0] / scale, image.width());
    float y = inward((v + 0.5f) / scale - 0.5f, flow[1] / scale, image.height());
    return align(image, to.level(level), x, y, flow, scale);
  }

  private static float inward(float position, float flow, int size) {
    float margin = RADIUS + 2;
    float low = margin + Math.max(0, -flow);
    float high = size - 1 - margin - Math.max(0, flow);
    return Math.max(low, Math.min(high, position));
  }

  /** Leaves the flow alone and returns false where a patch is flat, masked or out of the image. */
  private boolean align(Image from, Image to, float x, float y, float[] flow, float scale) {
    if (!cut(from, x, y, RADIUS + 1, bordered)) {
      return false;
    }
    float meanValue = 0;
    float meanX = 0;
    float meanY = 0;
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        int b = (row + 1) * (SIDE + 2) + column + 1;
        int i = row * SIDE + column;
        template[i] = bordered[b];
        gradientX[i] = 0.5f * (bordered[b + 1] - bordered[b - 1]);
        gradientY[i] = 0.5f * (bordered[b + SIDE + 2] - bordered[b - SIDE - 2]);
        meanValue += template[i] * SHARE;
        meanX += gradientX[i] * SHARE;
        meanY += gradientY[i] * SHARE;
      }
    }
    float energy = 0;
    float xx = 0;
    float xy = 0;
    float yy = 0;
    float templateX = 0;
    float templateY = 0;
    for (int i = 0; i < AREA; i++) {
      template[i] -= meanValue;
      gradientX[i] -= meanX;
      gradientY[i] -= meanY;
      energy += template[i] * template[i];
      xx += gradientX[i] * gradientX[i];
      xy += gradientX[i] * gradientY[i];
      yy += gradientY[i] * gradientY[i];
      templateX += gradientX[i] * template[i];
      templateY += gradientY[i] * template[i];
    }
    // A little damping keeps a patch from sliding along an edge.
    float damping = 0.01f * (xx + yy);
    xx += damping;
    yy += damping;
    float determinant = xx * yy - xy * xy;
    float dx = flow[0] / scale;
    float dy = flow[1] / scale;
    float settled = scale > 1 ? 0.01f : 0.001f;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (!cut(to, x + dx, y + dy, RADIUS, seen)) {
        return false;
      }
      float sum = 0;
      float squares = 0;
      float product = 0;
      float seenX = 0;
      float seenY = 0;
      float centre = seen[AREA / 2];
      for (int i = 0; i < AREA; i++) {
        float value = seen[i] - centre;
        sum += value;
        squares += value * value;
        product += value * template[i];
        seenX += value * gradientX[i];
        seenY += value * gradientY[i];
      }
      float gain = (float) Math.sqrt(energy / (squares - sum * sum / AREA));
      correlation = gain * product / energy;
      float errorX = gain * seenX - templateX;
      float errorY = gain * seenY - templateY;
      float stepX = (yy * errorX - xy * errorY) / determinant;
      float stepY = (xx * errorY - xy * errorX) / determinant;
      dx -= stepX;
      dy -= stepY;
      if (stepX * stepX + stepY * stepY < settled) {
        break;
      }
    }
    if (!Float.isFinite(dx + dy)) {
      return false;
    }
    flow[0] = dx * scale;
    flow[1] = dy * scale;
    return true;
  }

  /** Samples the square about (x, y), whose pixels all share their bilinear weights. */
  static boolean cut(Image image, float x, float y, int radius, float[] out) {
    int width = image.width();
    if (!(x >= radius
        && y >= radius
        && x < width - 1 - radius
        && y < image.height() - 1 - radius)) {
      return false;
    }
    float[] pixels = image.pixels();
    float right = x - (int) x;
    float down = y - (int) y;
    int side = 2 * radius + 1;
    for (int row = 0; row < side; row++) {
      int p = ((int) y - radius + row) * width + (int) x - radius;
      float previous = pixels[p] + down * (pixels[p + width] - pixels[p]);
      for (int column = 0; column < side; column++) {
        p++;
        float next = pixels[p] + down * (pixels[p + width] - pixels[p]);
        out[row * side + column] = previous + right * (next - previous);
        previous = next;
      }
    }
    return true;
  }
}
