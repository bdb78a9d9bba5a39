package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import org.semidense.core.map.Keyframe;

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
}
