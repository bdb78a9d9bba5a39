package org.semidense.core.map;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.core.memory.Shelf;
import org.semidense.core.memory.Shelved;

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

  /** The entries in the heap, which must not be changed. Each method is the map's own. */
  public record Entries(int[] pixels, char[] inverseDepths, byte[] variances, byte[] supports) {
    static final int BYTES_EACH = 8;

    public float inverseDepth(int entry) {
      return inverseDepths[entry] * STEP;
    }

    public float variance(int entry) {
      return VARIANCES[variances[entry] & 0xff];
    }

    public boolean isReliable(int entry) {
      float limit = RELIABLE_SHARE * inverseDepth(entry);
      return supports[entry] >= RELIABLE_SUPPORT && variance(entry) < limit * limit;
    }

    static Entries unpack(byte[] bytes) {
      int size = bytes.length / BYTES_EACH;
      Entries read = new Entries(new int[size], new char[size], new byte[size], new byte[size]);
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
      buffer.asIntBuffer().get(read.pixels);
      buffer.position(4 * size).asCharBuffer().get(read.inverseDepths);
      buffer.position(6 * size).get(read.variances).get(read.supports);
      return read;
    }

    byte[] pack() {
      int size = pixels.length;
      ByteBuffer buffer = ByteBuffer.allocate(BYTES_EACH * size).order(ByteOrder.nativeOrder());
      buffer.asIntBuffer().put(pixels);
      buffer.position(4 * size).asCharBuffer().put(inverseDepths);
      return buffer.position(6 * size).put(variances).put(supports).array();
    }
  }

  private final int size;
  private final Shelved<Entries> entries;

  /** Counted on first use, and negative until then. */
  private int reliable = -1;

  private DepthMap(Builder built) {
    size = built.size;
    Entries copied =
        new Entries(
            Arrays.copyOf(built.pixels, size),
            Arrays.copyOf(built.inverseDepths, size),
            Arrays.copyOf(built.variances, size),
            Arrays.copyOf(built.supports, size));
    entries = new Shelved<>(copied, Entries.BYTES_EACH * size, Entries::pack, Entries::unpack);
  }

  /** Lets the entries leave the heap while they are not in use. */
  public DepthMap shelved() {
    entries.putOn(Shelf.SHARED);
    return this;
  }

  /** For a loop over many entries, which then need not ask each time where they are. */
  public Entries entries() {
    return entries.get();
  }

  public int size() {
    return size;
  }

  /** The entry's place in the keyframe's image, {@code y * width + x}. */
  public int pixel(int entry) {
    return entries.get().pixels[entry];
  }

  /** The entry at a pixel, or a negative number if it has none. */
  public int entryAt(int pixel) {
    return Arrays.binarySearch(entries.get().pixels, pixel);
  }

  public float inverseDepth(int entry) {
    return entries.get().inverseDepth(entry);
  }

  public float variance(int entry) {
    return entries.get().variance(entry);
  }

  /** How many more observations agreed with the entry than disagreed, from 0 to 127. */
  public int support(int entry) {
    return entries.get().supports[entry];
  }

  /** Whether the entry belongs in the cloud: confirmed, and known well. */
  public boolean isReliable(int entry) {
    return entries.get().isReliable(entry);
  }

  /** How many entries are reliable. */
  public int reliableCount() {
    int count = reliable;
    if (count < 0) {
      count = 0;
      Entries all = entries();
      for (int entry = 0; entry < size; entry++) {
        count += all.isReliable(entry) ? 1 : 0;
      }
      reliable = count;
    }
    return count;
  }

  /** The entry's point in its keyframe's coordinates. Its inverse depth must be above 0. */
  public Vec3 point(int entry, Pinhole camera) {
    int row = entries.get().pixels[entry] / camera.width();
    return camera
        .ray(entries.get().pixels[entry] - row * camera.width(), row)
        .times(1.0 / inverseDepth(entry));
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
