package org.semidense.viewer.scene;

import org.semidense.core.map.Edge;

/** The colours of the scene, as 0xRRGGBB. They read on a dark and on a white background. */
public final class Palette {
  public static final int DARK_BACKGROUND = 0x0e1014;
  public static final int LIGHT_BACKGROUND = 0xffffff;
  public static final int KEYFRAME = 0x4d9bf5;
  public static final int CAMERA = 0xff5449;
  public static final int PATH = 0xf2a33c;
  public static final int DOUBT = 0xe8102e;
  public static final int SELECTED = 0xffe14d;
  public static final int PAIR = 0x98a0ad;

  private static final int[] TRACKS = {0x3fd9c9, 0xf2a33c, 0xc792ff, 0x8fd14f, 0xff7eb6};

  /** Blue through green to red. Neither end is dark, so that both show against the background. */
  private static final int[] RAMP = {
    0x4a55e0, 0x2f9df4, 0x1fdcc3, 0x7cf75a, 0xe6de37, 0xfd8f28, 0xe8331c
  };

  private Palette() {}

  /** The colour scale at a fraction, which is clamped to lie from 0 to 1. */
  public static int ramp(double fraction) {
    double place = (fraction > 0 ? Math.min(fraction, 1) : 0) * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = RAMP[below] >> shift & 0xff;
      int to = RAMP[below + 1] >> shift & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }

  public static int of(Edge.Kind kind) {
    return switch (kind) {
      case ODOMETRY -> 0x58c470;
      case NEIGHBOUR -> 0x8792a8;
      case LOOP -> 0xf05ce0;
    };
  }

  /** Steps by the golden ratio, so that keyframes close in time differ in colour. */
  public static int ofKeyframe(int id) {
    return ramp(id * 0.618034 % 1);
  }

  public static int ofTrack(int index) {
    return TRACKS[index % TRACKS.length];
  }

  /** Repacks a colour as OpenGL and Dear ImGui take it: red in the lowest byte, alpha highest. */
  public static int abgr(int rgb, double alpha) {
    return (int) Math.round(255 * alpha) << 24 | Integer.reverseBytes(rgb) >>> 8;
  }
}
