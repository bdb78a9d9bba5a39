package org.semidense.depth;

import static org.semidense.depth.EdgePixels.MARGIN;

import java.util.Arrays;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.PixelIndex;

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

  private final PixelIndex index;

  Beliefs(Pinhole camera, List<Image> levels, int[] pixels) {
    this.camera = camera;
    this.levels = levels;
    image = levels.get(0);
    this.pixels = pixels;
    mean = new float[pixels.length];
    variance = new float[pixels.length];
    support = new int[pixels.length];
    index = new PixelIndex(pixels, camera.pixels());
    gradientU = new float[pixels.length];
    gradientV = new float[pixels.length];
    for (int entry = 0; entry < pixels.length; entry++) {
      int pixel = pixels[entry];
      gradientU[entry] = image.gradientU(pixel);
      gradientV[entry] = image.gradientV(pixel);
    }
  }

  /**
   * The beliefs of a finished map, with empty entries for the rising {@code extra} pixels that it
   * lacks.
   */
  static Beliefs of(Pinhole camera, List<Image> levels, DepthMap depth, int[] extra) {
    DepthMap.Entries entries = depth.entries();
    int[] known = entries.pixels();
    Beliefs beliefs = new Beliefs(camera, levels, inside(camera, union(known, extra)));
    for (int entry = 0; entry < known.length; entry++) {
      int own = beliefs.firstFrom(known[entry]);
      if (own < beliefs.size() && beliefs.pixels[own] == known[entry]) {
        beliefs.set(
            own, entries.inverseDepth(entry), entries.variance(entry), entries.supports()[entry]);
      }
    }
    return beliefs;
  }

  /** Of two rising lists. */
  private static int[] union(int[] some, int[] others) {
    if (others.length == 0) {
      return some;
    }
    int[] all = new int[some.length + others.length];
    int count = 0;
    for (int i = 0, j = 0; i < some.length || j < others.length; count++) {
      int one = i < some.length ? some[i] : Integer.MAX_VALUE;
      int other = j < others.length ? others[j] : Integer.MAX_VALUE;
      all[count] = Math.min(one, other);
      i += one <= other ? 1 : 0;
      j += other <= one ? 1 : 0;
    }
    return Arrays.copyOf(all, count);
  }

  /** Those of the rising pixels that keep the margin. */
  private static int[] inside(Pinhole camera, int[] pixels) {
    PixelIndex rows = new PixelIndex(pixels, camera.pixels());
    int[] kept = new int[pixels.length];
    int count = 0;
    for (int y = MARGIN; y < camera.height() - MARGIN; y++) {
      int first = rows.firstFrom(y * camera.width() + MARGIN);
      int length = rows.firstFrom((y + 1) * camera.width() - MARGIN) - first;
      System.arraycopy(pixels, first, kept, count, length);
      count += length;
    }
    return Arrays.copyOf(kept, count);
  }

  int size() {
    return pixels.length;
  }

  boolean holds(int entry) {
    return variance[entry] > 0;
  }

  /** The first entry at or after a pixel, so that a span of a row is a span of entries. */
  int firstFrom(int pixel) {
    return index.firstFrom(pixel);
  }

  /** How many entries the next few pixels have, from this one on. */
  int count(int pixel, int length) {
    return index.count(pixel, length);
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
