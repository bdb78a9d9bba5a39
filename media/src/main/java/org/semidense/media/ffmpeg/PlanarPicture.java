package org.semidense.media.ffmpeg;

import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;

/** A picture kept as luma and chroma, since tracking needs the first alone. */
record PlanarPicture(Plane luma, @Nullable Supplier<Chroma> chroma) implements SampledPicture {
  private static final int FRACTION_BITS = 16;

  /**
   * The colour differences, and how to read them.
   *
   * @param red red's share of luma
   * @param blue blue's share of luma
   * @param gain from the stored differences to the full range
   */
  record Chroma(Plane cb, Plane cr, double red, double blue, double gain) {
    /** The result must not hold on to this. */
    Supplier<Chroma> shelved() {
      Supplier<Plane> keptCb = cb.shelved();
      Supplier<Plane> keptCr = cr.shelved();
      double keptRed = red;
      double keptBlue = blue;
      double keptGain = gain;
      return () -> new Chroma(keptCb.get(), keptCr.get(), keptRed, keptBlue, keptGain);
    }

    boolean isGrey() {
      return cb.isAll(128) && cr.isAll(128);
    }
  }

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
  public Optional<Supplier<Picture>> shelved() {
    Supplier<Chroma> colour = chroma == null || !mayHaveColour() ? null : chroma.get().shelved();
    Supplier<Plane> y = luma.shelved();
    return Optional.of(() -> new PlanarPicture(y.get(), colour));
  }

  @Override
  public boolean mayHaveColour() {
    return chroma != null && !chroma.get().isGrey();
  }

  @Override
  public IntBinaryOperator colours() {
    return chroma == null
        ? (x, y) -> (grey()[y * width() + x] & 0xff) * 0x010101
        : colours(chroma.get());
  }

  /** R = Y + 2 (1 - red) Cr, B = Y + 2 (1 - blue) Cb, and G is what then makes up Y. */
  private IntBinaryOperator colours(Chroma colour) {
    double scale = 2 * colour.gain * (1 << FRACTION_BITS);
    double green = 1 - colour.red - colour.blue;
    int redPerCr = (int) (scale * (1 - colour.red));
    int bluePerCb = (int) (scale * (1 - colour.blue));
    int greenPerCr = (int) (redPerCr * colour.red / green);
    int greenPerCb = (int) (bluePerCb * colour.blue / green);
    int shiftX = halvings(width(), colour.cb.width());
    int shiftY = halvings(height(), colour.cb.height());
    byte[] grey = grey();
    return (x, y) -> {
      int at = (y >> shiftY) * colour.cb.width() + (x >> shiftX);
      int cb = (colour.cb.bytes()[at] & 0xff) - 128;
      int cr = (colour.cr.bytes()[at] & 0xff) - 128;
      int level = ((grey[y * width() + x] & 0xff) << FRACTION_BITS) + (1 << (FRACTION_BITS - 1));
      return channel(level + redPerCr * cr) << 16
          | channel(level - greenPerCr * cr - greenPerCb * cb) << 8
          | channel(level + bluePerCb * cb);
    };
  }

  private static int channel(int fixedPoint) {
    return Plane.clamp(fixedPoint >> FRACTION_BITS) & 0xff;
  }

  private static int halvings(int full, int reduced) {
    int count = 0;
    while ((full - 1) >> count >= reduced) {
      count++;
    }
    return count;
  }
}
