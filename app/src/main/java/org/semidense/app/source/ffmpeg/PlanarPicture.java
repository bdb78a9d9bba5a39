package org.semidense.app.source.ffmpeg;

import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;

/** A picture kept as luma and chroma, since tracking needs the first alone. */
record PlanarPicture(Plane luma, @Nullable Chroma chroma) implements Picture {
  private static final int FRACTION_BITS = 16;

  /**
   * The colour differences, and how to read them.
   *
   * @param red red's share of luma
   * @param blue blue's share of luma
   * @param gain from the stored differences to the full range
   */
  record Chroma(Plane cb, Plane cr, double red, double blue, double gain) {}

  @Override
  public int width() {
    return luma.width();
  }

  @Override
  public int height() {
    return luma.height();
  }

  @Override
  public byte[] grey() {
    return luma.bytes();
  }

  @Override
  public byte[] rgb() {
    byte[] grey = grey();
    byte[] rgb = new byte[3 * grey.length];
    if (chroma == null) {
      for (int i = 0; i < rgb.length; i++) {
        rgb[i] = grey[i / 3];
      }
    } else {
      for (int y = 0; y < height(); y++) {
        colourRow(chroma, y, rgb);
      }
    }
    return rgb;
  }

  /** R = Y + 2 (1 - red) Cr, B = Y + 2 (1 - blue) Cb, and G is what then makes up Y. */
  private void colourRow(Chroma colour, int y, byte[] rgb) {
    double scale = 2 * colour.gain * (1 << FRACTION_BITS);
    double green = 1 - colour.red - colour.blue;
    int redPerCr = (int) (scale * (1 - colour.red));
    int bluePerCb = (int) (scale * (1 - colour.blue));
    int greenPerCr = (int) (redPerCr * colour.red / green);
    int greenPerCb = (int) (bluePerCb * colour.blue / green);
    int shiftX = halvings(width(), colour.cb.width());
    int row = (y >> halvings(height(), colour.cb.height())) * colour.cb.width();
    byte[] grey = grey();
    for (int x = 0, i = y * width(); x < width(); x++, i++) {
      int cb = (colour.cb.bytes()[row + (x >> shiftX)] & 0xff) - 128;
      int cr = (colour.cr.bytes()[row + (x >> shiftX)] & 0xff) - 128;
      int level = ((grey[i] & 0xff) << FRACTION_BITS) + (1 << (FRACTION_BITS - 1));
      rgb[3 * i] = Plane.clamp((level + redPerCr * cr) >> FRACTION_BITS);
      rgb[3 * i + 1] = Plane.clamp((level - greenPerCr * cr - greenPerCb * cb) >> FRACTION_BITS);
      rgb[3 * i + 2] = Plane.clamp((level + bluePerCb * cb) >> FRACTION_BITS);
    }
  }

  private static int halvings(int full, int reduced) {
    int count = 0;
    while ((full - 1) >> count >= reduced) {
      count++;
    }
    return count;
  }
}
