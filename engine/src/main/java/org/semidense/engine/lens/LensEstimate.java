package org.semidense.engine.lens;

import java.util.Locale;
import org.semidense.core.camera.Camera;

/**
 * What the motion told of the camera.
 *
 * @param camera with two radial terms, and square pixels unless the picture was stretched
 * @param focalSigma the focal length's relative standard deviation
 */
public record LensEstimate(Camera camera, double focalSigma) {
  /** The relative standard deviation above which a focal length is no more than a guess. */
  private static final double UNDETERMINED = 0.05;

  public boolean determined() {
    return focalSigma <= UNDETERMINED;
  }

  /** A sentence for the user. */
  public String describe() {
    double focal = camera.pinhole().fx();
    double degrees = Math.toDegrees(2 * Math.atan(camera.pinhole().width() / 2.0 / focal));
    double fy = camera.pinhole().fy();
    String stretch =
        fy == focal
            ? ""
            : String.format(
                Locale.ROOT, " That is fx: the picture is stretched, and fy is %.0f.", fy);
    return determined()
        ? String.format(
            Locale.ROOT,
            "The focal length is %.0f pixels, give or take %.1f%%.%s",
            focal,
            100 * focalSigma,
            stretch)
        : String.format(
            Locale.ROOT,
            "The motion left the focal length undetermined, so the map may be stretched: %.0f degrees"
                + " across is a guess. Give --calib or --fov, or turn the camera while filming.",
            degrees);
  }
}
