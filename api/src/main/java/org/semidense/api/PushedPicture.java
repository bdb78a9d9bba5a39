package org.semidense.api;

import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Picture;

/** A copy of a caller's pixels, so that the caller may reuse its array. */
record PushedPicture(int width, int height, byte[] grey, byte[] rgb) implements Picture {

  static Picture ofGrey(int width, int height, byte[] grey) {
    requireLength(width, height, grey, 1);
    return new GreyPicture(width, height, grey.clone());
  }

  static Picture ofRgb(int width, int height, byte[] rgb) {
    requireLength(width, height, rgb, 3);
    byte[] grey = new byte[rgb.length / 3];
    for (int i = 0; i < grey.length; i++) {
      int weighted =
          77 * (rgb[3 * i] & 0xff) + 150 * (rgb[3 * i + 1] & 0xff) + 29 * (rgb[3 * i + 2] & 0xff);
      grey[i] = (byte) ((weighted + 128) >> 8);
    }
    return new PushedPicture(width, height, grey, rgb.clone());
  }

  private static void requireLength(int width, int height, byte[] pixels, int channels) {
    int expected = channels * width * height;
    if (pixels.length != expected) {
      throw new IllegalArgumentException(
          "A frame of "
              + width
              + "x"
              + height
              + " takes "
              + expected
              + " bytes, not "
              + pixels.length);
    }
  }
}
