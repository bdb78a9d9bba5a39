package org.semidense.core.photometric;

import org.semidense.core.image.Pyramid;

/**
 * Finds a host's patch in a target near where a warp expects it, and condenses its photometric
 * error to a quadratic: the minimum, and the curvature there as information. A patch on an edge
 * thus holds one direction only. The last result stays in the fields.
 */
public final class PatchFinder {
  private static final float LEAST_CORRELATION = 0.85f;

  /** In pixels of the level that is searched. */
  private static final float REACH = 2.5f;

  /** A scan tries places this many pixels apart, and at most so many. */
  private static final float STRIDE = 6;

  private static final int MOST_PLACES = 40;

  /** Its best place must differ from the patch at most this share as much as any other does. */
  private static final float UNIQUE = 0.5f;

  /** Neighbouring residuals are not independent: this many count as one. */
  private static final float CORRELATED = 4;

  /** The error that no contrast removes, in pixels of the level, squared. */
  private static final float FLOOR = 0.01f;

  /** The observation's place in the target, on level 0. */
  public float u;

  public float v;

  /** Its information, in 1 / pixels squared. */
  public float uu;

  public float uv;
  public float vv;

  private final Patch patch = new Patch();

  /** {@code warp} has just projected the host pixel (x, y). */
  public boolean find(Pyramid host, int x, int y, Pyramid target, Warp warp) {
    u = warp.u;
    v = warp.v;
    if (!isInside(target)) {
      return false;
    }
    if (search(host, x, y, target, warp, 0)) {
      return true;
    }
    // One level up, the reach is twice as long and blur matters half as much.
    if (!search(host, x, y, target, warp, 1)) {
      return false;
    }
    search(host, x, y, target, warp, 0);
    return true;
  }

  /**
   * The same where the depth is in doubt: tries places along the epipolar line, between two inverse
   * depths, and takes the best if no other comes close. {@code warp} is left at that depth.
   *
   * @return the inverse depth that was tried there, or NaN
   */
  public float scan(
      Pyramid host, int x, int y, Pyramid target, Warp warp, float farthest, float nearest) {
    float best = 0;
    float rival = 0;
    float bestDepth = Float.NaN;
    float bestU = 0;
    float bestV = 0;
    float depth = farthest;
    for (int step = 0; step < MOST_PLACES && depth <= nearest && warp.slide(depth); step++) {
      u = warp.u;
      v = warp.v;
      if (isInside(target) && search(host, x, y, target, warp, 1)) {
        if (Math.abs(u - bestU) + Math.abs(v - bestV) > 3) {
          rival = Math.max(rival, Math.min(best, patch.correlation));
        }
        if (patch.correlation > best) {
          best = patch.correlation;
          bestDepth = depth;
          bestU = u;
          bestV = v;
        }
      }
      depth += (float) (STRIDE / Math.hypot(warp.disparityU(), warp.disparityV()));
    }
    if (1 - best > UNIQUE * (1 - rival) || Float.isNaN(bestDepth)) {
      return Float.NaN;
    }
    warp.slide(bestDepth);
    u = bestU;
    v = bestV;
    return search(host, x, y, target, warp, 0)
            || (best > 0.93f && search(host, x, y, target, warp, 1))
        ? bestDepth
        : Float.NaN;
  }

  private boolean isInside(Pyramid target) {
    return u > 4 && v > 4 && u < target.level(0).width() - 5 && v < target.level(0).height() - 5;
  }

  private boolean search(Pyramid host, int x, int y, Pyramid target, Warp warp, int coarser) {
    warp.step(1, 0);
    float a = warp.stepU();
    float c = warp.stepV();
    warp.step(0, 1);
    float b = warp.stepU();
    float d = warp.stepV();
    float area = a * d - b * c;
    if (!(area > 0.16f && area < 6.25f)) {
      return false;
    }
    int hostLevel = coarser + (area < 0.4f ? 1 : 0);
    int targetLevel = coarser + (area > 2.5f ? 1 : 0);
    float hostSize = 1 << hostLevel;
    float size = 1 << targetLevel;
    float k = size / hostSize / area;
    if (!patch.cut(
            host.level(hostLevel),
            (x + 0.5f) / hostSize - 0.5f,
            (y + 0.5f) / hostSize - 0.5f,
            k * d,
            -k * c,
            -k * b,
            k * a)
        || !patch.align(
            target.level(targetLevel), (u + 0.5f) / size - 0.5f, (v + 0.5f) / size - 0.5f, REACH)
        || !patch.settled
        || patch.correlation < LEAST_CORRELATION) {
      return false;
    }
    u = (patch.u + 0.5f) * size - 0.5f;
    v = (patch.v + 0.5f) * size - 0.5f;
    condense(size * size);
    return true;
  }

  private void condense(float pixelArea) {
    float mean = (patch.uu + patch.vv) / 2;
    float half = (patch.uu - patch.vv) / 2;
    float radius = (float) Math.sqrt(half * half + patch.uv * patch.uv) + 1e-6f;
    float strong = information(mean + radius) / pixelArea;
    // Noise and aliasing fake some curvature along an edge, where the patch only echoes its guess.
    float weak =
        information(Math.max(0, mean - radius - 0.03f * (mean + radius) - 8 * patch.noise))
            / pixelArea;
    float spread = (strong - weak) / 2 / radius;
    uu = (strong + weak) / 2 + spread * half;
    uv = spread * patch.uv;
    vv = (strong + weak) / 2 - spread * half;
  }

  private float information(float curvature) {
    return curvature / (CORRELATED * (patch.noise + 1) + FLOOR * curvature);
  }
}
