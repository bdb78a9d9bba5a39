package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.BadInputException;

/** What the exports share: a file for each keyframe, named by its id. */
final class KeyframeFiles {
  private KeyframeFiles() {}

  static String name(Keyframe keyframe, String ending) {
    return String.format(Locale.ROOT, "%06d%s", keyframe.id(), ending);
  }

  /** The undistorted working image, as PNG. */
  static void writeImage(Keyframe keyframe, OutputStream out) throws IOException {
    int width = keyframe.camera().width();
    int[] pixels = new int[keyframe.camera().pixels()];
    Arrays.setAll(pixels, at -> keyframe.image().rgb(at % width, at / width));
    Png.write(width, keyframe.camera().height(), pixels, out);
  }

  /**
   * Refuses a folder whose images have the names that ours would get. They are likely the frames of
   * a recording, which even renaming would spoil.
   */
  static void refuseOthersImages(MapSnapshot map, Path folder) {
    for (Keyframe keyframe : map.keyframes()) {
      Path image = folder.resolve(name(keyframe, ".png"));
      if (SafeWriter.isStranger(image)) {
        throw new BadInputException(
            image + " is not from an export, and would be replaced. Choose another folder.");
      }
    }
  }
}
