package org.semidense.depth;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.map.DepthMap;

/** A Gaussian belief about the inverse depth of each chosen pixel of one keyframe, as it grows. */
final class Beliefs {
  private static final int MOST_SUPPORT = 10;

  /**
   * Observations share the keyframe's noise, so many of them are only this much better than one.
   */
  private static final float VARIANCE_FLOOR = 0.4f;

  Pinhole camera;
  final List<Image> levels;
  final Image image;

  /** As {@code y * width + x}, rising. */
  final int[] pixels;

  /** The image's gradient at each, so that a search need not fetch it from all over the image. */
  final float[] gradientU;

  final float[] gradientV;
  final float[] mean;

  /** 0 where there is no belief. */
  final float[] variance;

  /** Agreeing minus disagreeing observations. With no belief, minus the searches that failed. */
  final int[] support;

  /** A bit for each pixel that has an entry, and the count of entries before each word of them. */
  private final long[] bits;

  private final int[] before;

  Beliefs(Pinhole camera, List<Image> levels, int[] pixels) {
    this.camera = camera;
    this.levels = levels;
    image = levels.get(0);
    this.pixels = pixels;
    mean = new float[pixels.length];
    variance = new float[pixels.length];
    support = new int[pixels.length];
    bits = new long[camera.pixels() / Long.SIZE + 1];
    before = new int[bits.length];
    gradientU = new float[pixels.length];
    gradientV = new float[pixels.length];
    for (int entry = 0; entry < pixels.length; entry++) {
      int pixel = pixels[entry];
      bits[pixel >> 6] |= 1L << pixel;
      gradientU[entry] = image.gradientU(pixel);
      gradientV[entry] = image.gradientV(pixel);
    }
    for (int word = 1; word < bits.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(bits[word - 1]);
    }
  }

  /**
   * The beliefs of a finished map, with empty entries for the {@code extra} pixels that it lacks.
   */
  static Beliefs of(Pinhole camera, List<Image> levels, DepthMap depth, int[] extra) {
    BitSet chosen = new BitSet(camera.pixels());
    for (int pixel : extra) {
      chosen.set(pixel);
    }
    for (int entry = 0; entry < depth.size(); entry++) {
      chosen.set(depth.pixel(entry));
    }
    int width = camera.width();
    int[] pixels = new int[chosen.cardinality()];
    int count = 0;
    for (int pixel = chosen.nextSetBit(0); pixel >= 0; pixel = chosen.nextSetBit(pixel + 1)) {
      int y = pixel / width;
      if (camera.contains(pixel - y * width, y, EdgePixels.MARGIN - 0.5)) {
        pixels[count++] = pixel;
      }
    }
    Beliefs beliefs = new Beliefs(camera, levels, Arrays.copyOf(pixels, count));
    for (int entry = 0; entry < depth.size(); entry++) {
      int own = beliefs.firstFrom(depth.pixel(entry));
      if (own < count && pixels[own] == depth.pixel(entry)) {
        beliefs.set(own, depth.inverseDepth(entry), depth.variance(entry), depth.support(entry));
      }
    }
    return beliefs;
  }

  int size() {
    return pixels.length;
  }

  boolean holds(int entry) {
    return variance[entry] > 0;
  }

  /** The first entry at or after a pixel, so that a span of a row is a span of entries. */
  int firstFrom(int pixel) {
    return before[pixel >> 6] + Long.bitCount(bits[pixel >> 6] & ((1L << pixel) - 1));
  }

  void set(int entry, float newMean, float newVariance, int newSupport) {
    mean[entry] = newMean;
    variance[entry] = newVariance;
    support[entry] = newSupport;
  }

  void clear() {
    Arrays.fill(mean, 0);
    Arrays.fill(variance, 0);
    Arrays.fill(support, 0);
  }

  void forget(int entry) {
    set(entry, 0, 0, -1);
  }

  /** The Kalman update: the product of the belief and an observation. */
  void fuse(int entry, float seen, float seenVariance) {
    if (!holds(entry)) {
      set(entry, seen, seenVariance, 1);
      return;
    }
    float prior = variance[entry];
    float gain = prior / (prior + seenVariance);
    float floor = Math.min(prior, VARIANCE_FLOOR * seenVariance);
    set(
        entry,
        mean[entry] + gain * (seen - mean[entry]),
        Math.max(floor, (1 - gain) * prior),
        Math.min(MOST_SUPPORT, support[entry] + 1));
  }

  /** Counts an observation against the entry. A belief that runs out of support is dropped. */
  void doubt(int entry, int penalty) {
    if (!holds(entry)) {
      support[entry]--;
    } else if (support[entry] < penalty) {
      forget(entry);
    } else {
      set(entry, mean[entry], 1.5f * variance[entry], support[entry] - penalty);
    }
  }
}
