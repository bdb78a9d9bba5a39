package org.semidense.media;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;

/** What a frame holds, told by its look: one view, a stereo pair, or the whole sphere. */
enum FrameLayout {
  ONE_VIEW,
  SIDE_BY_SIDE,
  OVER_UNDER,
  SPHERE;

  /** Ends a sentence that names an input as a 360-degree video. */
  static final String ON_SPHERES =
      ", which no lens model here describes. Export a flat view of about 90 degrees, fixed to the camera, and map that.";

  /** So many frames, this far apart, have to agree. */
  private static final int VOTES = 4;

  private static final int VOTE_SPACING = 8;
  private static final int MAX_FRAMES = 300;

  /** The halves are compared at about this many pixels across the frame's diagonal. */
  private static final double COMPARED_DIAGONAL = 220;

  private static final int PATCH = 11;
  private static final int PATCHES_A_SIDE = 5;
  private static final int FEWEST_PATCHES = 8;

  /** How far a patch may lie from its place in the other view, in those pixels. */
  private static final int DISPARITY = 9;

  private static final int MISALIGNMENT = 3;

  /** The standard deviation, in grey levels, of a patch or a column that shows something. */
  private static final double LEAST_CONTRAST = 4;

  private static final double ALIKE_CORRELATION = 0.85;

  /** The layout that the first frames with anything in them agree on. */
  static FrameLayout find(Supplier<@Nullable InputFrame> frames) {
    FrameLayout agreed = ONE_VIEW;
    int votes = 0;
    for (int count = 0; count < MAX_FRAMES && votes < VOTES; count++) {
      InputFrame frame = frames.get();
      if (frame == null) {
        break;
      }
      FrameLayout vote = count % VOTE_SPACING == 0 ? of(frame.picture()).orElse(null) : null;
      if (vote == ONE_VIEW || (vote != null && votes > 0 && vote != agreed)) {
        return ONE_VIEW;
      } else if (vote != null) {
        agreed = vote;
        votes++;
      }
    }
    return agreed;
  }

  /** Empty for a picture with too little in it to tell. */
  static Optional<FrameLayout> of(Picture picture) {
    int block = (int) Math.ceil(Math.hypot(picture.width(), picture.height()) / COMPARED_DIAGONAL);
    if (Math.min(picture.width(), picture.height()) / block < PATCH + 2 * DISPARITY) {
      return Optional.of(ONE_VIEW);
    }
    Image small = Image.ofBlockMeans(picture.width(), picture.height(), picture.grey(), block);
    boolean told = false;
    for (FrameLayout pair : new FrameLayout[] {SIDE_BY_SIDE, OVER_UNDER}) {
      double alike = pair.shareAlike(small, false);
      // Stripes and tiles are alike at other places too.
      if (alike >= 0.6 && pair.shareAlike(small, true) <= alike / 2) {
        return Optional.of(pair);
      }
      told |= !Double.isNaN(alike);
    }
    return told ? Optional.of(wrapsAround(picture) ? SPHERE : ONE_VIEW) : Optional.empty();
  }

  /**
   * The share of the first half's patches that are found near the same place in the second, or with
   * {@code elsewhere} half a view to the side. NaN if few show anything.
   */
  private double shareAlike(Image image, boolean elsewhere) {
    int width = this == SIDE_BY_SIDE ? image.width() / 2 : image.width();
    int height = this == SIDE_BY_SIDE ? image.height() : image.height() / 2;
    int freeX = width - PATCH - 2 * DISPARITY;
    int freeY = height - PATCH - 2 * MISALIGNMENT;
    int patches = 0;
    int alike = 0;
    for (int i = 0; i < PATCHES_A_SIDE * PATCHES_A_SIDE && freeX > 0 && freeY > 0; i++) {
      int x = i % PATCHES_A_SIDE * (freeX - 1) / (PATCHES_A_SIDE - 1);
      int y = MISALIGNMENT + i / PATCHES_A_SIDE * freeY / (PATCHES_A_SIDE - 1);
      int first = y * image.width() + DISPARITY + x;
      int second =
          first
              + (this == SIDE_BY_SIDE ? width : height * image.width())
              + (elsewhere ? (x + freeX / 2) % freeX - x : 0);
      if (correlation(image, first, first) > 0) {
        patches++;
        alike += isFoundNear(image, first, second) ? 1 : 0;
      }
    }
    return patches < FEWEST_PATCHES ? Double.NaN : (double) alike / patches;
  }

  private static boolean isFoundNear(Image image, int patch, int place) {
    for (int dy = -MISALIGNMENT; dy <= MISALIGNMENT; dy++) {
      for (int dx = -DISPARITY; dx <= DISPARITY; dx++) {
        if (correlation(image, patch, place + dy * image.width() + dx) > ALIKE_CORRELATION) {
          return true;
        }
      }
    }
    return false;
  }

  /** Of the patches with their top left corners at these pixels. 0 if either is flat. */
  private static double correlation(Image image, int first, int second) {
    float[] pixels = image.pixels();
    double sumA = 0;
    double sumB = 0;
    double squaresA = 0;
    double squaresB = 0;
    double products = 0;
    for (int row = 0; row < PATCH * image.width(); row += image.width()) {
      for (int at = row; at < row + PATCH; at++) {
        double a = pixels[first + at];
        double b = pixels[second + at];
        sumA += a;
        sumB += b;
        squaresA += a * a;
        squaresB += b * b;
        products += a * b;
      }
    }
    int count = PATCH * PATCH;
    double spreadA = squaresA - sumA * sumA / count;
    double spreadB = squaresB - sumB * sumB / count;
    return Math.min(spreadA, spreadB) < count * LEAST_CONTRAST * LEAST_CONTRAST
        ? 0
        : (products - sumA * sumB / count) / Math.sqrt(spreadA * spreadB);
  }

  /** An equirectangular frame is 2:1, and its right edge goes on at its left as at a neighbour. */
  private static boolean wrapsAround(Picture picture) {
    int last = picture.width() - 1;
    if (picture.width() != 2 * picture.height()) {
      return false;
    }
    double seam = difference(picture, 0, last);
    double near = (difference(picture, 0, 2) + difference(picture, last, last - 2)) / 2;
    // The last test keeps out black bars, which are alike and have no detail.
    return seam < 1.5 * near && 3 * seam < difference(picture, 0, last / 4) && near > 0.5;
  }

  private static double difference(Picture picture, int column, int other) {
    byte[] grey = picture.grey();
    double sum = 0;
    for (int row = 0; row < grey.length; row += picture.width()) {
      sum += Math.abs((grey[row + column] & 0xff) - (grey[row + other] & 0xff));
    }
    return sum / picture.height();
  }
}
