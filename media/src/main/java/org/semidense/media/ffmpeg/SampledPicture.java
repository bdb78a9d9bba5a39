package org.semidense.media.ffmpeg;

import java.util.function.IntBinaryOperator;
import org.semidense.core.image.Picture;

/** A picture that works out the colour of each pixel when it is asked for. */
public interface SampledPicture extends Picture {
  @Override
  IntBinaryOperator colours();

  @Override
  default byte[] rgb() {
    IntBinaryOperator colours = colours();
    byte[] rgb = new byte[3 * width() * height()];
    for (int i = 0; i < width() * height(); i++) {
      int value = colours.applyAsInt(i % width(), i / width());
      rgb[3 * i] = (byte) (value >> 16);
      rgb[3 * i + 1] = (byte) (value >> 8);
      rgb[3 * i + 2] = (byte) value;
    }
    return rgb;
  }
}
