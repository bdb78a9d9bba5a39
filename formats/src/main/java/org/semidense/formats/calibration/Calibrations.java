package org.semidense.formats.calibration;

import java.nio.file.Path;
import java.util.Optional;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;
import org.semidense.formats.text.XmlFile;
import org.semidense.formats.text.YamlFile;

/** Reads a calibration file of any known format, which is told by content and not by name. */
public final class Calibrations {
  private Calibrations() {}

  /** The file's calibration. Where it has several cameras, the first. */
  public static Calibration read(Path file) {
    return readKitti(file, 0);
  }

  /** Like {@link #read}, but takes this camera from a KITTI file. */
  public static Calibration readKitti(Path file, int camera) {
    return parse(file.toString(), TextFile.read(file, YamlFile.MAX_BYTES), camera);
  }

  static Calibration parse(String file, String text, int kittiCamera) {
    Optional<Calibration> found;
    if (text.stripLeading().startsWith("<")) {
      found = KeyedFormats.read(file, XmlFile.parse(file, text));
    } else {
      found = new PlainFormats(file, text).read(kittiCamera);
      if (found.isEmpty() && text.contains(":")) {
        found = KeyedFormats.read(file, YamlFile.parse(file, text));
      }
    }
    return found.orElseThrow(
        () ->
            new BadInputException(
                file
                    + (text.isBlank()
                        ? " is empty."
                        : " holds no camera calibration in a known form.")
                    + " Use a file from ROS, OpenCV, Kalibr, EuRoC, KITTI, COLMAP, ORB-SLAM,"
                    + " stella_vslam, DSO or LSD-SLAM."));
  }
}
