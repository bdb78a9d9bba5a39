package org.semidense.media;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;

/** The widths, in pixels, of the black bars at the edges of a picture. */
record BlackBars(int left, int right, int top, int bottom) {
  static final BlackBars NONE = new BlackBars(0, 0, 0, 0);

  /** Grey levels. Compression leaves specks in a bar, and some bars are not quite black. */
  private static final int BRIGHTEST_SPECK = 48;

  private static final int BRIGHTEST_MEAN = 6;

  /** The mean grey level of the picture beside a bar. A dark scene has no such straight step. */
  private static final int LIT = 16;

  /** Pixels beside a bar into which scaling and compression have bled it. */
  private static final int BLEED = 2;

  private static final int LIT_FRAMES = 30;
  private static final int MAX_FRAMES = 300;

  /** Whether any edge is black, which is cheap to tell and for most inputs settles the matter. */
  static boolean mayBeIn(Picture picture) {
    return IntStream.range(0, 4).anyMatch(side -> isBlack(picture, side, 0));
  }

  /** The bars that stay through the first lit frames, so that a fade from black does no harm. */
  static BlackBars find(Supplier<@Nullable InputFrame> frames) {
    int[] widths = new int[4];
    Arrays.fill(widths, Integer.MAX_VALUE);
    boolean[] stepped = new boolean[4];
    int lit = 0;
    for (int count = 0;
        count < MAX_FRAMES && lit < LIT_FRAMES && Arrays.stream(widths).anyMatch(w -> w > 0);
        count++) {
      InputFrame frame = frames.get();
      if (frame == null) {
        break;
      }
      Picture picture = frame.picture();
      boolean content = false;
      for (int side = 0; side < 4; side++) {
        int half = (side < 2 ? picture.width() : picture.height()) / 2 - BLEED;
        int width = 0;
        while (width < Math.min(half, widths[side]) && isBlack(picture, side, width)) {
          width++;
        }
        boolean step = width < half && line(picture, side, width + BLEED).getAverage() >= LIT;
        stepped[side] = step || (stepped[side] && width >= widths[side] - BLEED);
        widths[side] = width;
        content |= step;
      }
      lit += content ? 1 : 0;
    }
    Arrays.setAll(widths, side -> stepped[side] ? widths[side] : 0);
    return new BlackBars(widths[0], widths[1], widths[2], widths[3]);
  }

  private static boolean isBlack(Picture picture, int side, int depth) {
    IntSummaryStatistics line = line(picture, side, depth);
    return line.getMax() <= BRIGHTEST_SPECK && line.getAverage() <= BRIGHTEST_MEAN;
  }

  /** The grey levels of the column or row this far in from the left, right, top or bottom. */
  private static IntSummaryStatistics line(Picture picture, int side, int depth) {
    int width = picture.width();
    int height = picture.height();
    int[] starts = {depth, width - 1 - depth, depth * width, (height - 1 - depth) * width};
    byte[] grey = picture.grey();
    IntSummaryStatistics levels = new IntSummaryStatistics();
    for (int i = 0; i < (side < 2 ? height : width); i++) {
      levels.accept(grey[starts[side] + i * (side < 2 ? width : 1)] & 0xff);
    }
    return levels;
  }

  /** Sets the mask to 0 on the bars and where they bleed. */
  void clear(byte[] mask, int width, int height) {
    for (int y = 0; y < height; y++) {
      boolean inBar = y < bled(top) || y >= height - bled(bottom);
      Arrays.fill(mask, y * width, y * width + (inBar ? width : bled(left)), (byte) 0);
      Arrays.fill(mask, (y + 1) * width - bled(right), (y + 1) * width, (byte) 0);
    }
  }

  private static int bled(int bar) {
    return bar == 0 ? 0 : bar + BLEED;
  }
}
