package org.semidense.app.demo;

import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;

/**
 * How the demo is filmed. Frame i has the stamp {@code i / rate}, which is its middle row's.
 *
 * @param first the number of the first frame
 * @param frames how many there are; fewer cut the walk short
 * @param rate in frames a second; a lower one takes bigger steps along the same walk
 * @param readoutSeconds from the top row to the bottom row
 */
public record DemoSettings(
    Camera camera, int first, int frames, double rate, double readoutSeconds) {
  /** How long the walk goes on after it has come back to its start. */
  private static final double OVERLAP_SECONDS = 1.5;

  public DemoSettings {
    if (frames < 0 || !(rate > 0)) {
      throw new IllegalArgumentException(frames + " frames at a rate of " + rate);
    }
  }

  /** One lap at 640x480 and 30 frames a second, with no distortion and a global shutter. */
  public static DemoSettings defaults() {
    Camera camera = new Camera(Pinhole.withFieldOfView(640, 480, 70), RadialTangential.NONE);
    return new DemoSettings(camera, 0, 0, 30, 0).withLaps(1);
  }

  public DemoSettings withCamera(Camera other) {
    return new DemoSettings(other, first, frames, rate, readoutSeconds);
  }

  /** Keeps the lens, and the horizontal field of view. */
  public DemoSettings withSize(int width, int height) {
    double focal = camera.pinhole().fx() * width / camera.pinhole().width();
    Pinhole pinhole =
        new Pinhole(width, height, focal, focal, (width - 1) / 2.0, (height - 1) / 2.0);
    return withCamera(new Camera(pinhole, camera.lens()));
  }

  public DemoSettings withLens(Lens lens) {
    return withCamera(new Camera(camera.pinhole(), lens));
  }

  public DemoSettings withFrames(int count) {
    return new DemoSettings(camera, first, count, rate, readoutSeconds);
  }

  public DemoSettings withLaps(int laps) {
    return withFrames((int) Math.round((laps * Walk.LAP_SECONDS + OVERLAP_SECONDS) * rate));
  }

  /** Keeps the stretch of time. */
  public DemoSettings withRate(double other) {
    double factor = other / rate;
    return new DemoSettings(
        camera,
        (int) Math.round(first * factor),
        (int) Math.round(frames * factor),
        other,
        readoutSeconds);
  }

  public DemoSettings withReadout(double seconds) {
    return new DemoSettings(camera, first, frames, rate, seconds);
  }

  /** Keeps the frames from {@code start} up to, but not at, {@code end}, in seconds. */
  public DemoSettings between(double start, double end) {
    int from = (int) Math.max(first, Math.ceil(start * rate - 1e-6));
    int to = (int) Math.min(first + frames, Math.ceil(end * rate - 1e-6));
    return new DemoSettings(camera, from, Math.max(0, to - from), rate, readoutSeconds);
  }
}
