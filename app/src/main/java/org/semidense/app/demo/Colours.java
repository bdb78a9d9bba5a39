package org.semidense.app.demo;

/** Arithmetic on colours written as 0xRRGGBB. */
final class Colours {
  private static final int[] PALETTE = {
    0xb5382e, 0x23486f, 0xe0a935, 0x2f7a58, 0xeee4cf, 0x6b3a66, 0xdd6b2f, 0x2b2b33, 0x4f9db0,
    0x8c2436, 0x9db15a, 0xd9958a
  };

  private Colours() {}

  /** One of a set of colours that go together. The index may be any number from 0 up. */
  static int pick(int index) {
    return PALETTE[index % PALETTE.length];
  }

  static int shade(int colour, double factor) {
    int scale = factor < 0 ? 0 : (int) (factor * 256);
    int red = Math.min(255, (colour >> 16) * scale / 256);
    int green = Math.min(255, ((colour >> 8) & 0xff) * scale / 256);
    int blue = Math.min(255, (colour & 0xff) * scale / 256);
    return (red << 16) | (green << 8) | blue;
  }

  /** Goes from {@code under} to {@code over} as the share goes from 0 to 1. */
  static int mix(int under, int over, double share) {
    int weight = Math.max(0, Math.min(256, (int) (share * 256)));
    int redBlue = (under & 0xff00ff) * (256 - weight) + (over & 0xff00ff) * weight;
    int green = (under & 0xff00) * (256 - weight) + (over & 0xff00) * weight;
    return ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00);
  }

  /** Paints a shape with a soft edge, given how many metres inside it the point lies. */
  static int inside(int under, int over, double metres) {
    return mix(under, over, 0.5 + metres / 0.008);
  }
}
