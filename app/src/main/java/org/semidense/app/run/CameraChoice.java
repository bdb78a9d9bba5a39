package org.semidense.app.run;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/**
 * What the user said of the camera.
 *
 * @param fieldOfView across the upright image, in degrees
 * @param useFound whether, without either, a calibration that came with the frames is taken
 */
public record CameraChoice(
    @Nullable Path calibration, OptionalDouble fieldOfView, boolean useFound) {
  public static final CameraChoice UNKNOWN = new CameraChoice(null, OptionalDouble.empty(), true);

  public CameraChoice {
    double degrees = fieldOfView.orElse(90);
    if (calibration != null && fieldOfView.isPresent()) {
      throw new BadInputException("--calib and --fov both describe the camera. Give one of them.");
    } else if (!(degrees >= 5 && degrees <= 170)) {
      throw new BadInputException(
          "--fov is " + degrees + ". Give the degrees across the image, from 5 to 170.");
    }
  }

  public static CameraChoice of(Path calibration) {
    return new CameraChoice(calibration, OptionalDouble.empty(), true);
  }
}
