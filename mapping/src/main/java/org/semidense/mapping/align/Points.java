package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;

/** The pixels of a view that are aligned: the steepest one with a depth in each cell of a grid. */
final class Points {
  /** Points keep this far from the border, so that a patch around each can be read. */
  static final int MARGIN = 2;

  final KeyframeLevel view;
  final int[] pixels;

  /** Two a point: x and y on the plane at depth 1. */
  final double[] rays;

  final int size;

  /** At most one point for each of about {@code cells} cells. */
  Points(KeyframeLevel view, int cells) {
    this.view = view;
    Pinhole camera = view.camera();
    int cell = Math.max(1, (int) Math.round(Math.sqrt((double) camera.pixels() / cells)));
    pixels = new int[(camera.width() / cell + 1) * (camera.height() / cell + 1)];
    rays = new double[2 * pixels.length];
    int count = 0;
    for (int top = MARGIN; top < camera.height() - MARGIN; top += cell) {
      for (int left = MARGIN; left < camera.width() - MARGIN; left += cell) {
        int pixel = steepest(left, top, cell);
        if (pixel >= 0) {
          int row = pixel / camera.width();
          rays[2 * count] = (pixel % camera.width() - camera.cx()) / camera.fx();
          rays[2 * count + 1] = (row - camera.cy()) / camera.fy();
          pixels[count++] = pixel;
        }
      }
    }
    size = count;
  }

  private int steepest(int left, int top, int cell) {
    int width = view.image().width();
    float[] grey = view.image().pixels();
    int right = Math.min(left + cell, width - MARGIN);
    int bottom = Math.min(top + cell, view.image().height() - MARGIN);
    int best = -1;
    float steepest = 0;
    for (int y = top; y < bottom; y++) {
      for (int i = y * width + left; i < y * width + right; i++) {
        float across = grey[i + 1] - grey[i - 1];
        float down = grey[i + width] - grey[i - width];
        float slope = across * across + down * down;
        if (slope > steepest && view.depth().has(i) && !Float.isNaN(grey[i])) {
          steepest = slope;
          best = i;
        }
      }
    }
    return best;
  }

  float intensity(int point) {
    return view.image().pixels()[pixels[point]];
  }

  float inverseDepth(int point) {
    return view.depth().inverseDepth(pixels[point]);
  }

  float variance(int point) {
    return view.depth().variance(pixels[point]);
  }
}
