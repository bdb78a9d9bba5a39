package org.semidense.core.image;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * Bilinear resampling of a grey image by a fixed plan. Neighbouring pixels mostly come from
 * neighbouring source pixels, so each such run is one vector, and nothing is gathered.
 */
final class ImageResampler {
  private final int sourceWidth;

  /** For each pixel, the upper left of its four source pixels. */
  private final int[] sources;

  /** Its weights to the right and below. NaN masks it. */
  private final float[] right;

  private final float[] below;

  /** The source as floats, with room for a vector at its last pixel. A workspace. */
  private final float[] floats;

  /** The first pixel of each run. */
  private final int[] runs;

  private int runCount;

  ImageResampler(int pixels, int sourceWidth, int sourceHeight) {
    this.sourceWidth = sourceWidth;
    sources = new int[pixels];
    right = new float[pixels];
    below = new float[pixels];
    runs = new int[pixels];
    floats = new float[sourceWidth * (sourceHeight + 1) + 2 * WIDTH];
  }

  /** Takes a pixel from (across, down), in 256ths of a source pixel. Pixels come in order. */
  void plan(int pixel, int across, int down) {
    sources[pixel] = (down >> 8) * sourceWidth + (across >> 8);
    right[pixel] = (across & 0xff) / 256f;
    below[pixel] = (down & 0xff) / 256f;
    if (runCount == 0 || !continuesRun(pixel, sources[pixel])) {
      runs[runCount++] = pixel;
    }
  }

  void mask(int pixel) {
    right[pixel] = Float.NaN;
    if (runCount == 0 || pixel - runs[runCount - 1] == WIDTH) {
      runs[runCount++] = pixel;
    }
  }

  int source(int pixel) {
    return sources[pixel];
  }

  void apply(byte[] grey, float[] out) {
    ImageKernels.widen(grey, floats);
    // A run's spare lanes are overwritten by the next runs. At the very end there is no room for
    // them.
    int end = runCount;
    while (end > 0 && runs[end - 1] + WIDTH > out.length) {
      end--;
    }
    for (int run = 0; run < end; run += 64) {
      mixRuns(run, Math.min(end, run + 64), out);
    }
    for (int pixel = Math.max(0, out.length - WIDTH); pixel < out.length; pixel++) {
      int at = sources[pixel];
      float top = floats[at] + right[pixel] * (floats[at + 1] - floats[at]);
      at += sourceWidth;
      float bottom = floats[at] + right[pixel] * (floats[at + 1] - floats[at]);
      out[pixel] = top + below[pixel] * (bottom - top);
    }
  }

  private boolean continuesRun(int pixel, int source) {
    int first = runs[runCount - 1];
    return pixel - first < WIDTH && source - sources[first] == pixel - first;
  }

  private void mixRuns(int from, int to, float[] out) {
    for (int run = from; run < to; run++) {
      int pixel = runs[run];
      int at = sources[pixel];
      FloatVector share = load(right, pixel);
      FloatVector top = load(floats, at);
      top = load(floats, at + 1).sub(top).mul(share).add(top);
      FloatVector bottom = load(floats, at + sourceWidth);
      bottom = load(floats, at + sourceWidth + 1).sub(bottom).mul(share).add(bottom);
      bottom.sub(top).mul(load(below, pixel)).add(top).intoArray(out, pixel);
    }
  }

  private static FloatVector load(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }
}
