package org.semidense.formats.calibration;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;
import org.semidense.formats.text.TextNode;
import org.semidense.formats.text.XmlFile;
import org.semidense.formats.text.YamlFile;

/** Reads a calibration file of any known format, which is told by content and not by name. */
public final class Calibrations {
  /** The tools whose files are read. */
  public static final String TOOLS =
      "ROS, OpenCV, Kalibr, EuRoC, KITTI, COLMAP, ORB-SLAM, stella_vslam, DSO, LSD-SLAM, DPVO,"
          + " MASt3R-SLAM, VINS, Metashape, Gyroflow or Nerfstudio (transforms.json)";

  private static final String FORMS =
      " Use a file from " + TOOLS + ", or write one line: fx fy cx cy.";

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
      found = KeyedFormats.read(file, tree(() -> XmlFile.parse(file, text)));
    } else {
      found = new PlainFormats(file, text).read(kittiCamera);
      if (found.isEmpty() && text.contains(":")) {
        found = KeyedFormats.read(file, tree(() -> YamlFile.parse(file, text)));
      }
    }
    return found.orElseThrow(
        () ->
            new BadInputException(
                file
                    + (text.isBlank()
                        ? " is empty."
                        : " holds no camera calibration in a known form.")
                    + FORMS));
  }

  /** What does not parse may as well be another kind of file. */
  private static TextNode tree(Supplier<TextNode> parser) {
    try {
      return parser.get();
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + FORMS, e);
    }
  }
}
