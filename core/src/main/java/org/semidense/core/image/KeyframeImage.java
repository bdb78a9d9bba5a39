package org.semidense.core.image;

import java.util.function.IntBinaryOperator;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.memory.Shelf;
import org.semidense.core.memory.Shelved;

/**
 * A keyframe's undistorted working image, kept small.
 *
 * @param greys one unsigned byte a pixel; 0 marks a masked pixel
 * @param chromas red minus grey and blue minus grey, each halved, as signed bytes for each block of
 *     {@link #CHROMA_BLOCK} pixels a side; empty for a grey image
 */
public record KeyframeImage(Pinhole camera, Shelved<byte[]> greys, Shelved<byte[]> chromas) {
  public static final int CHROMA_BLOCK = 2;

  public KeyframeImage(Pinhole camera, byte[] grey, byte[] chroma) {
    this(camera, Shelved.of(grey), Shelved.of(chroma));
  }

  public byte[] grey() {
    return greys.get();
  }

  public byte[] chroma() {
    return chromas.get();
  }

  /** Lets the pixels leave the heap while they are not in use. */
  public KeyframeImage shelved() {
    greys.putOn(Shelf.SHARED);
    chromas.putOn(Shelf.SHARED);
    return this;
  }

  /** The same pixels, for a camera of the same size. */
  public KeyframeImage withCamera(Pinhole other) {
    return new KeyframeImage(other, greys, chromas);
  }

  /** How many blocks of chroma cover this many pixels. */
  public static int blocks(int pixels) {
    return (pixels + CHROMA_BLOCK - 1) / CHROMA_BLOCK;
  }

  /** The same pixels, taken through a focal length that is {@code zoom} times as long. */
  public KeyframeImage zoomed(double zoom) {
    return zoom == 1 ? this : withCamera(camera.zoomed(zoom));
  }

  public double maskedShare() {
    int masked = 0;
    for (byte level : grey()) {
      masked += level == 0 ? 1 : 0;
    }
    return (double) masked / camera.pixels();
  }

  /** The colour of a pixel as 0xRRGGBB. */
  public int rgb(int x, int y) {
    return rgb(grey(), chroma(), x, y);
  }

  /** The same for a loop over many pixels. */
  public IntBinaryOperator colours() {
    byte[] grey = grey();
    byte[] chroma = chroma();
    return (x, y) -> rgb(grey, chroma, x, y);
  }

  private int rgb(byte[] grey, byte[] chroma, int x, int y) {
    int luma = grey[y * camera.width() + x] & 0xff;
    if (chroma.length == 0) {
      return luma * 0x010101;
    }
    int block = 2 * (y / CHROMA_BLOCK * blocks(camera.width()) + x / CHROMA_BLOCK);
    int red = 2 * chroma[block];
    int blue = 2 * chroma[block + 1];
    int green = -Math.round(0.509f * red + 0.194f * blue); // Rec. 601 weights keep the luma.
    return clamp(luma + red) << 16 | clamp(luma + green) << 8 | clamp(luma + blue);
  }

  /** Rebuilds the pyramid, which takes about five times the memory. */
  public Pyramid pyramid() {
    return new Pyramid(expanded());
  }

  /** The pyramid's first level alone. */
  public Image expanded() {
    return expanded(Image.blank(camera.width(), camera.height()));
  }

  /** The same, which overwrites {@code reused}, if that has its size. */
  public Image expanded(Image reused) {
    boolean fits = reused.width() == camera.width() && reused.height() == camera.height();
    Image image = fits ? reused : Image.blank(camera.width(), camera.height());
    GreyBytes.expand(grey(), image);
    return image;
  }

  private static int clamp(int value) {
    return Math.max(0, Math.min(255, value));
  }
}
