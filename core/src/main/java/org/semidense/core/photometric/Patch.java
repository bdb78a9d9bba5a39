package org.semidense.core.photometric;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Image;
import org.semidense.core.image.Lanes;

/**
 * An 8x8 patch of a host image, resampled as a target would see it, and its alignment to that
 * target by inverse compositional Gauss-Newton (Baker and Matthews 2004). The patch's own gain and
 * offset are projected out. A workspace: the last alignment's results stay in the fields.
 */
public final class Patch {
  private static final int SIZE = 8;
  private static final int AREA = SIZE * SIZE;
  private static final int BORDERED = SIZE + 2;
  private static final int MOST_STEPS = 8;

  /** Warps this close put a patch's rim less than a tenth of a pixel apart. */
  private static final float SAME_SHAPE = 0.025f;

  /** The patch's centre in the target. */
  public float u;

  public float v;

  /** The normalised cross-correlation there. */
  public float correlation;

  /** Whether it came to rest there, or else ran out of steps. */
  boolean settled;

  /** The Gauss-Newton Hessian by u and v, in the host's grey levels. */
  float uu;

  float uv;
  float vv;

  /** The residuals' variance, in the host's grey levels. */
  float noise;

  private final float[] bordered = new float[BORDERED * BORDERED];
  private final float[] values = new float[AREA];
  private final float[] gradientU = new float[AREA];
  private final float[] gradientV = new float[AREA];
  private final float[] seen = new float[AREA];
  private final float[] lanes = new float[5 * WIDTH];
  private final float[] sums = new float[5];

  /** What the patch was last cut from under a warp, and the arguments of that cut. */
  private float @Nullable [] source;

  private float[] shape = new float[6];
  private float sum;
  private float energy;
  private float sumU;
  private float sumV;
  private float valuesU;
  private float valuesV;

  /** Cuts the patch around (x, y) as it is. Returns false if it leaves the image or is blank. */
  public boolean cut(Image host, float x, float y) {
    source = null;
    return resample(host, x, y, BORDERED, bordered) && prepare();
  }

  /**
   * The same where a target pixel to the right is (rightX, rightY) host pixels, and one down is
   * (downX, downY). If that is about what was cut last, it serves again.
   */
  boolean cut(Image host, float x, float y, float rightX, float rightY, float downX, float downY) {
    if (host.pixels() == source
        && x == shape[0]
        && y == shape[1]
        && Math.abs(rightX - shape[2]) + Math.abs(rightY - shape[3]) < SAME_SHAPE
        && Math.abs(downX - shape[4]) + Math.abs(downY - shape[5]) < SAME_SHAPE) {
      return true;
    }
    source = null;
    float half = (BORDERED - 1) / 2f;
    float reachX = half * (Math.abs(rightX) + Math.abs(downX)) + 0.01f;
    float reachY = half * (Math.abs(rightY) + Math.abs(downY)) + 0.01f;
    if (!(x >= reachX
        && y >= reachY
        && x + reachX < host.width() - 1
        && y + reachY < host.height() - 1)) {
      return false;
    }

    host.prefetch(x, y, reachX, reachY);
    for (int row = 0; row < BORDERED; row++) {
      host.sampleLine(
          x + (row - half) * downX - half * rightX,
          y + (row - half) * downY - half * rightY,
          rightX,
          rightY,
          bordered,
          row * BORDERED,
          BORDERED);
    }
    shape = new float[] {x, y, rightX, rightY, downX, downY};
    source = prepare() ? host.pixels() : null;
    return source != null;
  }

  /** Takes the gradients and their sums. Returns false for a blank or masked patch. */
  private boolean prepare() {
    differentiate();
    products(values, 0);
    sum = sums[0];
    energy = sums[1] - sum * sum / AREA;
    float rawU = sums[3];
    float rawV = sums[4];
    products(gradientU, 0);
    sumU = sums[0];
    valuesU = rawU - sum * sumU / AREA;
    uu = sums[3] - sumU * sumU / AREA - valuesU * valuesU / energy;
    products(gradientV, 0);
    sumV = sums[0];
    valuesV = rawV - sum * sumV / AREA;
    uv = sums[3] - sumU * sumV / AREA - valuesU * valuesV / energy;
    vv = sums[4] - sumV * sumV / AREA - valuesV * valuesV / energy;
    return energy > AREA && uu + vv > AREA / 2f;
  }

  /** Slides the patch from (startU, startV). Returns false if it strays beyond {@code reach}. */
  public boolean align(Image target, float startU, float startV, float reach) {
    u = startU;
    v = startV;
    float damping = 0.01f * (uu + vv); // Keeps a patch on an edge from sliding along it.
    float determinant = (uu + damping) * (vv + damping) - uv * uv;
    settled = false;
    for (int step = 0; step < MOST_STEPS && !settled; step++) {
      if (!resample(target, u, v, SIZE, seen)) {
        return false;
      }

      products(seen, PhotometricKernel.MID_GREY);
      float mean = sums[0] / AREA;
      float seenEnergy = sums[1] - mean * sums[0];
      float shared = (sums[2] - mean * sum) / energy;
      float gain = (float) Math.sqrt(seenEnergy / energy);
      if (!(gain > 0.2f && gain < 5)) {
        return false;
      }
      float pullU = (sums[3] - mean * sumU - shared * valuesU) / gain;
      float pullV = (sums[4] - mean * sumV - shared * valuesV) / gain;
      float du = ((vv + damping) * pullU - uv * pullV) / determinant;
      float dv = ((uu + damping) * pullV - uv * pullU) / determinant;
      u -= du;
      v -= dv;
      if ((u - startU) * (u - startU) + (v - startV) * (v - startV) > reach * reach) {
        return false;
      }
      // Judged by the cost, so that creeping along an edge does not count as movement.
      settled = du * pullU + dv * pullV < 4e-4f * (uu + vv);
      correlation = shared / gain;
    }
    noise = 2 * (1 - correlation) * energy / AREA;
    return true;
  }

  private void differentiate() {
    for (int i = 0; i < AREA; i += WIDTH) {
      int at = (i / SIZE + 1) * BORDERED + i % SIZE + 1;
      load(bordered, at).sub(PhotometricKernel.MID_GREY).intoArray(values, i);
      load(bordered, at + 1).sub(load(bordered, at - 1)).mul(0.5f).intoArray(gradientU, i);
      load(bordered, at + BORDERED)
          .sub(load(bordered, at - BORDERED))
          .mul(0.5f)
          .intoArray(gradientV, i);
    }
  }

  /** Samples the square of this side about (x, y). Returns false if it leaves the image. */
  private static boolean resample(Image image, float x, float y, int side, float[] out) {
    float left = x - (side - 1) / 2f;
    float top = y - (side - 1) / 2f;
    int width = image.width();
    if (!(left >= 0 && top >= 0 && left < width - side && top < image.height() - side)) {
      return false;
    }
    int corner = ((int) top) * width + (int) left;
    interpolate(image.pixels(), width, corner, left - (int) left, top - (int) top, side, out);
    return true;
  }

  /**
   * Kept apart from the bounds check. When a check first fails its method is compiled again, and
   * vectors are slow meanwhile.
   */
  private static void interpolate(
      float[] pixels, int width, int corner, float a, float b, int side, float[] out) {
    for (int next = 0; next < side; next += WIDTH) {
      int column = Math.min(next, side - WIDTH);
      for (int row = 0; row < side; row++) {
        int at = corner + row * width + column;
        load(pixels, at)
            .mul((1 - a) * (1 - b))
            .add(load(pixels, at + 1).mul(a * (1 - b)))
            .add(load(pixels, at + width).mul((1 - a) * b))
            .add(load(pixels, at + width + 1).mul(a * b))
            .intoArray(out, row * side + column);
      }
    }
  }

  /** The sums of {@code p - less} times 1, itself, the patch's values and its two gradients. */
  private void products(float[] p, float less) {
    FloatVector plain = FloatVector.zero(FLOATS);
    FloatVector squared = plain;
    FloatVector byValues = plain;
    FloatVector byU = plain;
    FloatVector byV = plain;
    for (int i = 0; i < AREA; i += WIDTH) {
      FloatVector value = load(p, i).sub(less);
      plain = plain.add(value);
      squared = squared.add(value.mul(value));
      byValues = byValues.add(value.mul(load(values, i)));
      byU = byU.add(value.mul(load(gradientU, i)));
      byV = byV.add(value.mul(load(gradientV, i)));
    }
    plain.intoArray(lanes, 0);
    squared.intoArray(lanes, WIDTH);
    byValues.intoArray(lanes, 2 * WIDTH);
    byU.intoArray(lanes, 3 * WIDTH);
    byV.intoArray(lanes, 4 * WIDTH);
    for (int k = 0; k < sums.length; k++) {
      sums[k] = Lanes.sum(lanes, k * WIDTH);
    }
  }

  private static FloatVector load(float[] array, int i) {
    return FloatVector.fromArray(FLOATS, array, i);
  }
}
