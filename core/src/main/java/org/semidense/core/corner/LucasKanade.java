package org.semidense.core.corner;

import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.photometric.Patch;

/**
 * Follows a {@link Patch} from one image to the next, coarse to fine. An instance is a workspace
 * for one thread.
 */
final class LucasKanade {
  /** In pixels of a level: what a patch needs around its centre, and how far it may slide. */
  private static final float MARGIN = 6;

  private static final float REACH = 8;

  private static final float MIN_CORRELATION = 0.7f;
  private static final float CLOSE_CORRELATION = 0.9f;

  /** Any small patch resembles some other, so the way back also compares the surroundings. */
  private static final int CONTEXT_LEVEL = 2;

  /** How far from its origin the way back may end, in pixels. */
  private static final float MAX_ROUND_TRIP = 1;

  private final Patch patch = new Patch();

  private final float[] back = new float[2];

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
        && patch.correlation > CLOSE_CORRELATION
        && align(from.level(0), to.level(0), u, v, flow, 1)
        && patch.correlation > CLOSE_CORRELATION;
  }

  private boolean descend(Pyramid from, Pyramid to, float u, float v, float[] flow, int topLevel) {
    context = 1;
    for (int level = topLevel; level > 0; level--) {
      if (alignCoarsely(from, to, u, v, flow, level)) {
        context = Math.min(context, patch.correlation);
      }
    }
    return align(from.level(0), to.level(0), u, v, flow, 1) && patch.correlation > MIN_CORRELATION;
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
    float low = MARGIN + Math.max(0, -flow);
    float high = size - 1 - MARGIN - Math.max(0, flow);

    return Math.max(low, Math.min(high, position));
  }

  /** Leaves the flow alone and returns false where a patch is flat, masked or out of the image. */
  private boolean align(Image from, Image to, float x, float y, float[] flow, float scale) {
    if (!(patch.cut(from, x, y)
        && patch.align(to, x + flow[0] / scale, y + flow[1] / scale, REACH))) {
      return false;
    }
    flow[0] = (patch.u - x) * scale;
    flow[1] = (patch.v - y) * scale;
    return true;
  }
}
