package org.semidense.formats.splat;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.motion.Twist;

/**
 * A frame as it was filmed, and the ideal camera that will stand for it. That one is turned to look
 * through the middle of the picture, so centring its principal point cuts next to nothing off.
 *
 * @param keyframe the one that the frame was tracked on
 * @param picture may be asked once
 */
record ChosenFrame(
    SE3 worldFromIdeal,
    SO3 frameFromIdeal,
    Keyframe keyframe,
    Exposure exposure,
    Crop.Border border,
    Supplier<Picture> picture) {

  /** How a frame's pixels came about. {@code frameFromRow} is as {@link Exposure} has it. */
  record Sensor(
      Camera camera, Crop.Border border, RowDirection rows, DoubleFunction<SE3> frameFromRow) {}

  static ChosenFrame of(
      SE3 worldFromFrame, Keyframe keyframe, Sensor sensor, Supplier<Picture> picture) {
    Crop.Border border = sensor.border;
    SO3 aim =
        sensor.camera.aimedAt(
            (border.left() + border.right()) / 2.0, (border.top() + border.bottom()) / 2.0);
    SE3 frameFromIdeal = new SE3(aim, Vec3.ZERO);
    SE3 worldFromIdeal = worldFromFrame.times(frameFromIdeal);
    Exposure exposure =
        new Exposure(
            sensor.camera,
            sensor.rows,
            time -> frameFromIdeal.inverse().times(sensor.frameFromRow.apply(time)),
            new CoarseDepth(keyframe, worldFromIdeal));
    return new ChosenFrame(worldFromIdeal, aim, keyframe, exposure, border, picture);
  }

  /** A keyframe's own image, which is already undistorted. */
  static ChosenFrame of(Keyframe keyframe) {
    Pinhole camera = keyframe.camera();
    KeyframeOptics optics = keyframe.optics();
    // A sweep means nothing where the way that the rows ran is not known.
    Twist sweep =
        optics == null
            ? Twist.ZERO
            : Twist.of(keyframe.sweep()).rescaled(keyframe.worldFromKeyframe().scale());
    Sensor sensor =
        new Sensor(
            keyframe.refinedCamera(),
            Crop.Border.of(camera.width(), camera.height(), null),
            optics == null ? RowDirection.DOWN : optics.rows().direction(),
            time -> sweep.times(time).exp());
    return of(
        keyframe.worldFromKeyframe().rigid(),
        keyframe,
        sensor,
        () -> new KeptPicture(keyframe.image()));
  }

  private record KeptPicture(KeyframeImage image) implements Picture {
    @Override
    public int width() {
      return image.camera().width();
    }

    @Override
    public int height() {
      return image.camera().height();
    }

    @Override
    public byte[] grey() {
      return image.grey();
    }

    @Override
    public byte[] rgb() {
      byte[] rgb = new byte[3 * image.camera().pixels()];
      for (int i = 0; i < rgb.length; i++) {
        rgb[i] = (byte) (image.rgb(i / 3 % width(), i / 3 / width()) >> (16 - 8 * (i % 3)));
      }
      return rgb;
    }
  }
}
