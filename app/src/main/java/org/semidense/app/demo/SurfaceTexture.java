package org.semidense.app.demo;

/** A face's lit colours, as a chain of ever smaller images for each channel. */
final class SurfaceTexture {
  /** The planes that are kept. Green follows from them. */
  enum Channel {
    GREY,
    RED,
    BLUE
  }

  /** The side of a texel at level 0, in metres: a pixel's at 2.7 m. */
  static final float TEXEL = 0.006f;

  static final int LEVELS = 6;

  /** Places are in 256ths of a texel. */
  static final float STEPS_PER_METRE = 256 / TEXEL;

  /** Each image has a border of one texel, so that sampling needs no special case. */
  private final byte[][][] images = new byte[Channel.values().length][LEVELS][];

  private final int[] strides = new int[LEVELS];
  private final int lastU;
  private final int lastV;

  SurfaceTexture(Face face, Lighting lighting) {
    int width = (int) Math.ceil(face.width() / TEXEL);
    int height = (int) Math.ceil(face.height() / TEXEL);
    lastU = 256 * width - 1;
    lastV = 256 * height - 1;
    strides[0] = width + 2;
    for (byte[][] chain : images) {
      chain[0] = new byte[strides[0] * (height + 2)];
    }
    for (int y = 0; y < height + 2; y++) {
      paintRow(face, lighting, y);
    }
    for (int level = 1; level < LEVELS; level++) {
      strides[level] = (strides[level - 1] - 1) / 2 + 2;
      for (byte[][] chain : images) {
        chain[level] = halve(chain[level - 1], strides[level - 1], strides[level]);
      }
    }
  }

  private byte[][] levels(Channel channel) {
    return switch (channel) {
      case GREY -> images[0];
      case RED -> images[1];
      case BLUE -> images[2];
    };
  }

  /**
   * Writes evenly spaced trilinear samples.
   *
   * @param line u and v where the first sample's share of the line begins, then where the last's
   *     ends
   * @param detail the level, in 256ths, below {@code LEVELS - 1}
   */
  void sample(Channel channel, int[] line, int detail, byte[] out, int from, int count) {
    int u = Math.max(0, Math.min(lastU, line[0]));
    int v = Math.max(0, Math.min(lastV, line[1]));
    int stepU = (Math.max(0, Math.min(lastU, line[2])) - u) / count;
    int stepV = (Math.max(0, Math.min(lastV, line[3])) - v) / count;
    u += stepU / 2;
    v += stepV / 2;
    // Levels are blended only over the middle half of the way between them, which saves a look.
    int blend = 2 * (detail & 0xff) - 128;
    int level = (detail >> 8) + (blend > 255 ? 1 : 0);
    byte[] image = levels(channel)[level];
    int stride = strides[level];
    if (blend <= 0 || blend > 255) {
      for (int i = from; i < from + count; i++, u += stepU, v += stepV) {
        out[i] = (byte) ((bilinear(image, stride, u >> level, v >> level) + 128) >> 8);
      }
      return;
    }
    byte[] coarser = levels(channel)[level + 1];
    int coarserStride = strides[level + 1];
    for (int i = from; i < from + count; i++, u += stepU, v += stepV) {
      int fine = bilinear(image, stride, u >> level, v >> level);
      int coarse = bilinear(coarser, coarserStride, u >> (level + 1), v >> (level + 1));
      out[i] = (byte) ((fine + (((coarse - fine) * blend) >> 8) + 128) >> 8);
    }
  }

  /** From 0 to 255 * 256. */
  private static int bilinear(byte[] image, int stride, int u, int v) {
    int across = (u + 128) & 0xff;
    int up = (v + 128) & 0xff;
    int i = ((v + 128) >> 8) * stride + ((u + 128) >> 8);
    int low = (image[i] & 0xff) * (256 - across) + (image[i + 1] & 0xff) * across;
    int high =
        (image[i + stride] & 0xff) * (256 - across) + (image[i + stride + 1] & 0xff) * across;
    return low + (((high - low) * up) >> 8);
  }

  private void paintRow(Face face, Lighting lighting, int y) {
    double t = Math.max(1e-4, Math.min(face.height() - 1e-4, (y - 0.5) * TEXEL));
    double lastS = face.width() - 1e-4;
    byte[] greys = levels(Channel.GREY)[0];
    byte[] reds = levels(Channel.RED)[0];
    byte[] blues = levels(Channel.BLUE)[0];
    for (int x = 0; x < strides[0]; x++) {
      double s = Math.max(1e-4, Math.min(lastS, (x - 0.5) * TEXEL));
      int colour = Colours.shade(face.paint().at(face, s, t), lighting.at(s, t));
      int red = colour >> 16;
      int blue = colour & 0xff;
      int i = y * strides[0] + x;
      greys[i] = (byte) ((77 * red + 150 * ((colour >> 8) & 0xff) + 29 * blue + 128) >> 8);
      reds[i] = (byte) red;
      blues[i] = (byte) blue;
    }
  }

  private static byte[] halve(byte[] image, int stride, int newStride) {
    int rows = image.length / stride;
    int newRows = (rows - 1) / 2 + 2;
    byte[] half = new byte[newStride * newRows];
    for (int y = 0; y < newRows; y++) {
      int low = stride * Math.min(rows - 1, Math.max(0, 2 * y - 1));
      int high = stride * Math.min(rows - 1, 2 * y);
      for (int x = 0; x < newStride; x++) {
        int left = Math.min(stride - 1, Math.max(0, 2 * x - 1));
        int right = Math.min(stride - 1, 2 * x);
        int sum =
            (image[low + left] & 0xff)
                + (image[low + right] & 0xff)
                + (image[high + left] & 0xff)
                + (image[high + right] & 0xff);
        half[y * newStride + x] = (byte) ((sum + 2) >> 2);
      }
    }
    return half;
  }
}
