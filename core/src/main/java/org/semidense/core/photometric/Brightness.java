package org.semidense.core.photometric;

/** An affine change of grey level, {@code gain * value + offset}. */
public record Brightness(double gain, double offset) {
  public static final Brightness SAME = new Brightness(1, 0);

  /** The change that applies {@code other} first. */
  public Brightness times(Brightness other) {
    return new Brightness(gain * other.gain, gain * other.offset + offset);
  }

  public Brightness inverse() {
    return new Brightness(1 / gain, -offset / gain);
  }
}
