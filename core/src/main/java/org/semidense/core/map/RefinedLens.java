package org.semidense.core.map;

import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;

/**
 * The lens that a keyframe was undistorted with, and what the refinement then found beyond it. The
 * poses fit this lens, and not the calibration that the run began with.
 *
 * @param working the pinhole that the image was undistorted to
 * @param refined the keyframe's pinhole, which has taken the place of {@code working}
 */
public record RefinedLens(Lens given, Pinhole working, Pinhole refined, KeyframeOptics optics)
    implements Lens {

  /** The radial term is small, so each round gains a digit or more. */
  private static final int ROUNDS = 10;

  /**
   * The camera of the picture that a keyframe was made from, by undistortion to {@code working}.
   */
  public static Camera cameraOf(Keyframe keyframe, Camera given, Pinhole working) {
    KeyframeOptics optics = keyframe.optics();
    if (optics == null) {
      return given;
    }
    RefinedLens lens = new RefinedLens(given.lens(), working, keyframe.camera(), optics);
    Pinhole old = given.pinhole();
    return new Camera(
        new Pinhole(
            old.width(),
            old.height(),
            old.fx() * lens.gain(),
            old.fy() * lens.gain(),
            old.cx(),
            old.cy()),
        lens);
  }

  @Override
  public void distort(double x, double y, double[] out) {
    double stretch = 1;
    for (int round = 0; round < ROUNDS; round++) {
      stretch = stretch((x * x + y * y) / (stretch * stretch));
    }
    Vec3 kept = new Vec3(x, y, stretch);
    Vec3 ray = working.ray(refined.u(kept), refined.v(kept));
    given.distort(ray.x(), ray.y(), out);
    out[0] /= gain();
    out[1] /= gain();
  }

  @Override
  public void undistort(double x, double y, double[] out) {
    given.undistort(x * gain(), y * gain(), out);
    Vec3 ray = new Vec3(out[0], out[1], 1);
    Vec3 kept = refined.ray(working.u(ray), working.v(ray));
    double stretch = stretch(kept.dot(kept) - 1);
    out[0] = kept.x() * stretch;
    out[1] = kept.y() * stretch;
  }

  /** No file has a form for the whole, so it goes by the lens that it corrects. */
  @Override
  public String model() {
    return given.model();
  }

  @Override
  public List<Double> coefficients() {
    return given.coefficients();
  }

  /** The refined focal length over the given one. */
  private double gain() {
    return refined.fx() / working.fx() / (1 + optics.zoom());
  }

  private double stretch(double squaredRadius) {
    return 1 + optics.zoom() + optics.radial() * squaredRadius;
  }
}
