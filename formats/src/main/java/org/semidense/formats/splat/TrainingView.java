package org.semidense.formats.splat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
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

  /** Whether mapping ignored a part of what it shows, judged at a small size. */
  boolean isMasked() {
    byte[] mask = mask(camera.resized(1 + camera.width() / 8, 1 + camera.height() / 8));
    return IntStream.range(0, mask.length).anyMatch(at -> mask[at] == 0);
  }

  void writeMask(OutputStream out) throws IOException {
    Png.writeGrey(camera.width(), camera.height(), mask(camera), out);
  }

  /** 0 where mapping ignored the keyframe. Such parts are fixed to the camera. */
  private byte[] mask(Pinhole target) {
    Keyframe keyframe = chosen.keyframe();
    byte[] grey = keyframe.image().grey();
    byte[] kept = new byte[grey.length];
    for (int at = 0; at < kept.length; at++) {
      kept[at] = (byte) (grey[at] == 0 ? 0 : 255);
    }
    SE3 idealFromFrame = new SE3(chosen.frameFromIdeal().inverse(), Vec3.ZERO);
    Exposure still =
        new Exposure(
            keyframe.refinedCamera(),
            RowDirection.DOWN,
            time -> idealFromFrame,
            chosen.exposure().depth());
    int[] pixels =
        new Undistortion(still, target)
            .apply(new GreyPicture(keyframe.camera().width(), keyframe.camera().height(), kept));
    byte[] mask = new byte[pixels.length];
    for (int at = 0; at < mask.length; at++) {
      mask[at] = (byte) ((pixels[at] & 0xff) < 128 ? 0 : 255);
    }
    return mask;
  }
}
