package org.semidense.formats.calibration;

import org.semidense.core.camera.Camera;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/**
 * A target for Jazzer: any bytes give a BadInputException, or a camera that we can write and read.
 */
public final class CalibrationFuzzer {
  private CalibrationFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Calibration found;
    try {
      found = Calibrations.parse("fuzz", TextFile.decode("fuzz", bytes), 0);
    } catch (BadInputException refused) {
      return;
    }
    if (found.hasSize()) {
      Camera camera = new Camera(found.pinhole(), found.lens());
      Calibration again = Calibrations.parse("again", RosCameraInfo.format(camera), 0);
      if (!again.pinhole().equals(found.pinhole())) {
        throw new AssertionError(found + " came back as " + again);
      }
    }
  }
}
