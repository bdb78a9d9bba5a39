package org.semidense.core.image;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/**
 * Bilinear resampling of a grey image by a fixed plan. Neighbouring pixels mostly come from
 * neighbouring source pixels, so each such run is one vector, and nothing is gathered.
 */
final class ImageResampler {
  private static final int BATCH = 64;

  private final int sourceWidth;

  /** For each pixel, the upper left of its four source pixels. */
  private final int[] sources;

  /** Its weights to the right and below. NaN masks it. */
  private final float[] right;

  private final float[] below;

  /** The source as floats, with room for a vector at its last pixel. A workspace. */
  private final float[] floats;

  /** For each run, its first pixel and that one's source. */
  private final int[] runs;

  /** For each batch of runs, the last source pixel that it starts from. */
  private final int[] reaches;

  private int runCount;

  ImageResampler(int pixels, int sourceWidth, int sourceHeight) {
    this.sourceWidth = sourceWidth;
    sources = new int[pixels];
    right = new float[pixels];
    below = new float[pixels];
    runs = new int[2 * pixels];
    reaches = new int[pixels / BATCH + 1];
    floats = new float[sourceWidth * (sourceHeight + 1) + 2 * WIDTH];
  }

  /** Takes a pixel from (across, down), in 256ths of a source pixel. Pixels come in order. */
  void plan(int pixel, int across, int down) {
    sources[pixel] = (down >> 8) * sourceWidth + (across >> 8);
    right[pixel] = (across & 0xff) / 256f;
    below[pixel] = (down & 0xff) / 256f;
    if (runCount == 0 || !continuesRun(pixel, sources[pixel])) {
      startRun(pixel);
    }
  }

  void mask(int pixel) {
    right[pixel] = Float.NaN;
    if (runCount == 0 || pixel - runs[2 * runCount - 2] == WIDTH) {
      startRun(pixel);
    }
  }

  int source(int pixel) {
    return sources[pixel];
  }

  void apply(byte[] grey, float[] out) {
    // A run's spare lanes are overwritten by the next runs. At the very end there is no room for
    // them.
    int end = runCount;
    while (end > 0 && runs[2 * end - 2] + WIDTH > out.length) {
      end--;
    }
    // The source is widened just ahead of its use, so that it is read from the cache.
    int widened = 0;
    for (int run = 0; run < end; run += BATCH) {
      int needed = Math.min(grey.length, reaches[run / BATCH] + sourceWidth + WIDTH + 1);
      ImageKernels.widen(grey, widened, needed, floats);
      widened = Math.max(widened, needed);
      mixRuns(run, Math.min(end, run + BATCH), out);
    }
    ImageKernels.widen(grey, widened, grey.length, floats);
    for (int pixel = Math.max(0, out.length - WIDTH); pixel < out.length; pixel++) {
      int at = sources[pixel];
      float top = floats[at] + right[pixel] * (floats[at + 1] - floats[at]);
      at += sourceWidth;
      float bottom = floats[at] + right[pixel] * (floats[at + 1] - floats[at]);
      out[pixel] = top + below[pixel] * (bottom - top);
    }
  }

  private void startRun(int pixel) {
    runs[2 * runCount] = pixel;
    runs[2 * runCount + 1] = sources[pixel];
    reaches[runCount / BATCH] = Math.max(reaches[runCount / BATCH], sources[pixel]);
    runCount++;
  }

  private boolean continuesRun(int pixel, int source) {
    int first = runs[2 * runCount - 2];
    return pixel - first < WIDTH && source - sources[first] == pixel - first;
  }

  private void mixRuns(int from, int to, float[] out) {
    for (int run = from; run < to; run++) {
      int pixel = runs[2 * run];
      int at = runs[2 * run + 1];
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
