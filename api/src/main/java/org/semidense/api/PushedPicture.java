package org.semidense.api;

import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;

/** A copy of a caller's pixels, so that the caller may reuse its array. */
record PushedPicture(int width, int height, byte[] grey, byte @Nullable [] colour)
    implements Picture {

  static PushedPicture ofGrey(CameraModel camera, byte[] grey) {
    requireLength(camera, grey, 1);
    return new PushedPicture(camera.width(), camera.height(), grey.clone(), null);
  }

  static PushedPicture ofRgb(CameraModel camera, byte[] rgb) {
    requireLength(camera, rgb, 3);
    byte[] grey = new byte[rgb.length / 3];
    for (int i = 0; i < grey.length; i++) {
      int weighted =
          77 * (rgb[3 * i] & 0xff) + 150 * (rgb[3 * i + 1] & 0xff) + 29 * (rgb[3 * i + 2] & 0xff);
      grey[i] = (byte) ((weighted + 128) >> 8);
    }
    return new PushedPicture(camera.width(), camera.height(), grey, rgb.clone());
  }

  @Override
  public byte[] rgb() {
    if (colour != null) {
      return colour;
    }
    byte[] rgb = new byte[3 * grey.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = grey[i / 3];
    }
    return rgb;
  }

  private static void requireLength(CameraModel camera, byte[] pixels, int channels) {
    int expected = channels * camera.width() * camera.height();
    if (pixels.length != expected) {
      throw new IllegalArgumentException(
          "A frame of "
              + camera.width()
              + "x"
              + camera.height()
              + " takes "
              + expected
              + " bytes, not "
              + pixels.length);
    }
  }
}
