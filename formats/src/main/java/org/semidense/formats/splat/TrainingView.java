package org.semidense.formats.splat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.output.Png;

/**
 * One image of the data set.
 *
 * @param number its place in the data set, from 0
 * @param camera centred, and without distortion
 */
record TrainingView(int number, ChosenFrame chosen, Pinhole camera) {
  /** Of its file, in {@code images} and in {@code masks}. */
  String name() {
    return String.format(Locale.ROOT, "%06d.png", number);
  }

  SE3 worldFromCamera() {
    return chosen.worldFromIdeal();
  }

  void writeImage(OutputStream out) throws IOException {
    int[] pixels = new Undistortion(chosen.exposure(), camera).apply(chosen.picture().get());
    Png.write(camera.width(), camera.height(), pixels, out);
  }

  /** Whether mapping ignored more of the keyframe than a stray pixel at its rim. */
  boolean isMasked() {
    byte[] grey = chosen.keyframe().image().grey();
    return IntStream.range(0, grey.length).filter(at -> grey[at] == 0).count() > grey.length / 1000;
  }

  /** Black where mapping ignored the picture. Such parts are fixed to the camera. */
  void writeMask(OutputStream out) throws IOException {
    Pinhole working = chosen.keyframe().camera();
    byte[] grey = chosen.keyframe().image().grey();
    byte[] mask = new byte[camera.pixels()];
    for (int y = 0; y < camera.height(); y++) {
      for (int x = 0; x < camera.width(); x++) {
        Vec3 ray = chosen.frameFromIdeal().apply(camera.ray(x, y));
        int u = Math.max(0, Math.min(working.width() - 1, (int) (working.u(ray) + 0.5)));
        int v = Math.max(0, Math.min(working.height() - 1, (int) (working.v(ray) + 0.5)));
        mask[y * camera.width() + x] = (byte) (grey[v * working.width() + u] == 0 ? 0 : 255);
      }
    }
    Png.writeGrey(camera.width(), camera.height(), mask, out);
  }
}
