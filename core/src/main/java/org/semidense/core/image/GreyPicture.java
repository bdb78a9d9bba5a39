package org.semidense.core.image;

/** A picture that was made in memory, with no colour. */
public record GreyPicture(int width, int height, byte[] grey) implements Picture {
  @Override
  public byte[] rgb() {
    byte[] rgb = new byte[3 * grey.length];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = grey[i / 3];
    }
    return rgb;
  }
}
