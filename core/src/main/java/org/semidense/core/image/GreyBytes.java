package org.semidense.core.image;

/** Packs an image into a byte a pixel, with 0 standing for a masked pixel. */
public final class GreyBytes {
  private static final float[] VALUES = new float[256];

  static {
    for (int i = 0; i < VALUES.length; i++) {
      VALUES[i] = i == 0 ? Float.NaN : i;
    }
  }

  private GreyBytes() {}

  public static byte[] pack(Image image) {
    float[] pixels = image.pixels();
    byte[] grey = new byte[pixels.length];
    for (int i = 0; i < grey.length; i++) {
      float value = pixels[i];
      grey[i] = (byte) (value >= 1 ? (int) (value + 0.5f) : value < 1 ? 1 : 0);
    }
    return grey;
  }

  /** Overwrites an image of the same size. */
  public static void expand(byte[] grey, Image image) {
    ImageKernels.lookUp(grey, VALUES, image.pixels());
  }
}
