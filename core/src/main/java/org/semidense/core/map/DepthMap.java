package org.semidense.core.map;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;

/**
 * A keyframe's semi-dense inverse depths, in its own units, where their mean is about 1. Entries
 * are in rising pixel order. Values are rounded to eight bytes an entry; rounding twice changes
 * nothing.
 */
public final class DepthMap {
  public static final DepthMap EMPTY = new Builder(0).build();

  /** The support from which an entry may go into the cloud. */
  public static final int RELIABLE_SUPPORT = 3;

  /** The largest standard deviation of such an entry, as a share of its depth. */
  public static final float RELIABLE_SHARE = 0.04f;

  private static final float STEP = 1f / 4096;
  private static final float[] VARIANCES = new float[256];

  /** Variances keep a float's exponent and three bits of its mantissa, from 2^-28 up. */
  private static final int LOWEST_VARIANCE = (127 - 28) << 3;

  static {
    for (int i = 0; i < VARIANCES.length; i++) {
      VARIANCES[i] = Float.intBitsToFloat((LOWEST_VARIANCE + i) << 20);
    }
  }

  private final int[] pixels;
  private final char[] inverseDepths;
  private final byte[] variances;
  private final byte[] supports;

  private DepthMap(Builder built) {
    pixels = Arrays.copyOf(built.pixels, built.size);
    inverseDepths = Arrays.copyOf(built.inverseDepths, built.size);
    variances = Arrays.copyOf(built.variances, built.size);
    supports = Arrays.copyOf(built.supports, built.size);
  }

  public int size() {
    return pixels.length;
  }

  /** The entry's place in the keyframe's image, {@code y * width + x}. */
  public int pixel(int entry) {
    return pixels[entry];
  }

  /** The entry at a pixel, or a negative number if it has none. */
  public int entryAt(int pixel) {
    return Arrays.binarySearch(pixels, pixel);
  }

  /** The first entry at or after a pixel, among those from {@code from} up to {@code to}. */
  public int firstFrom(int pixel, int from, int to) {
    int found = Arrays.binarySearch(pixels, from, to, pixel);
    return found >= 0 ? found : -found - 1;
  }

  public float inverseDepth(int entry) {
    return inverseDepths[entry] * STEP;
  }

  public float variance(int entry) {
    return VARIANCES[variances[entry] & 0xff];
  }

  /** How many more observations agreed with the entry than disagreed, from 0 to 127. */
  public int support(int entry) {
    return supports[entry];
  }

  /** Whether the entry belongs in the cloud: confirmed, and known well. */
  public boolean isReliable(int entry) {
    float limit = RELIABLE_SHARE * inverseDepth(entry);
    return supports[entry] >= RELIABLE_SUPPORT && variance(entry) < limit * limit;
  }

  /** How many entries are reliable. */
  public int reliableCount() {
    int count = 0;
    for (int entry = 0; entry < size(); entry++) {
      count += isReliable(entry) ? 1 : 0;
    }
    return count;
  }

  /** The entry's point in its keyframe's coordinates. Its inverse depth must be above 0. */
  public Vec3 point(int entry, Pinhole camera) {
    int row = pixels[entry] / camera.width();
    return camera.ray(pixels[entry] - row * camera.width(), row).times(1.0 / inverseDepth(entry));
  }

  /** Collects entries in rising pixel order. */
  public static final class Builder {
    private final int[] pixels;
    private final char[] inverseDepths;
    private final byte[] variances;
    private final byte[] supports;
    private int size;

    public Builder(int capacity) {
      pixels = new int[capacity];
      inverseDepths = new char[capacity];
      variances = new byte[capacity];
      supports = new byte[capacity];
    }

    public void add(int pixel, float inverseDepth, float variance, int support) {
      int code = ((Float.floatToRawIntBits(variance) + (1 << 19)) >> 20) - LOWEST_VARIANCE;
      pixels[size] = pixel;
      inverseDepths[size] =
          (char) Math.max(0, Math.min(0xffff, (int) (inverseDepth / STEP + 0.5f)));
      variances[size] = (byte) Math.max(0, Math.min(255, code));
      supports[size] = (byte) Math.max(0, Math.min(127, support));
      size++;
    }

    public DepthMap build() {
      return new DepthMap(this);
    }
  }
}
