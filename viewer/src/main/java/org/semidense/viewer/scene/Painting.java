package org.semidense.viewer.scene;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.status.LiveFrame;

/**
 * A frame or a keyframe with its points in colour, made for a panel.
 *
 * @param abgr the pixels, row by row; see {@link Palette#abgr}
 * @param scale what the colours mean, if there are any
 */
public record Painting(int width, int height, int[] abgr, @Nullable ColourScale scale) {
  /** What the points' colours show. */
  public enum Quantity {
    /** No points. */
    IMAGE,
    /** Depth in the keyframe, in the world's units. */
    DEPTH,
    /** The depth's standard deviation, in percent of the depth. */
    VARIANCE,
    /** The photometric error, in grey levels. */
    RESIDUAL
  }

  private static final ColourScale PERCENT = new ColourScale(0.5, 20);
  private static final ColourScale GREY_LEVELS = new ColourScale(1, 40);

  /** The stripes over what is ignored, as 0xRRGGBB. */
  private static final int IGNORED = 0x8a4a9e;

  /** The image is dimmed behind points, so that their colours stand out. */
  private static final float DIMMED = 0.7f;

  /**
   * The current frame, with its keyframe's points where tracking puts them.
   *
   * @param keyframeScale the world's units in one of the keyframe's
   * @param width about how many pixels wide it will be shown
   */
  public static Painting of(LiveFrame frame, Quantity quantity, double keyframeScale, int width) {
    Image image = frame.image();
    LiveFrame.Pose pose = frame.pose();
    int step = Math.max(1, Math.round((float) image.width() / Math.max(1, width)));
    if (pose == null || quantity == Quantity.IMAGE) {
      return background(image, step, 1, null);
    }
    DepthMap depth = pose.depth();
    ColourScale scale =
        switch (quantity) {
          case VARIANCE -> PERCENT;
          case RESIDUAL -> GREY_LEVELS;
          default -> depthScale(depth).times(keyframeScale);
        };
    Painting painting = background(image, step, DIMMED, scale);
    Pinhole from = pose.keyframeImage().camera();
    Pinhole to = frame.camera();
    double[] r = pose.frameFromKeyframe().rotation().matrix();
    Vec3 t = pose.frameFromKeyframe().translation();
    for (int entry = 0; entry < depth.size(); entry++) {
      int pixel = depth.pixel(entry);
      int row = pixel / from.width();
      double x = (pixel % from.width() - from.cx()) / from.fx();
      double y = (row - from.cy()) / from.fy();
      double inverseDepth = depth.inverseDepth(entry);
      double z = r[6] * x + r[7] * y + r[8] + t.z() * inverseDepth;
      double u = to.fx() * (r[0] * x + r[1] * y + r[2] + t.x() * inverseDepth) / z + to.cx();
      double v = to.fy() * (r[3] * x + r[4] * y + r[5] + t.y() * inverseDepth) / z + to.cy();
      if (z > 0 && to.contains(u, v, 0.01)) {
        double predicted =
            pose.gain() * (pose.keyframeImage().grey()[pixel] & 0xff) + pose.offset();
        double value =
            switch (quantity) {
              case VARIANCE -> 100 * Uncertainty.share(depth, entry);
              case RESIDUAL -> Math.abs(predicted - image.sample((float) u, (float) v));
              default -> keyframeScale / inverseDepth;
            };
        painting.plot((int) (u + 0.5) / step, (int) (v + 0.5) / step, scale.colour(value));
      }
    }
    return painting;
  }

  /** A keyframe's image in its own colours. Masked pixels are black. */
  public static Painting imageOf(Keyframe keyframe) {
    int width = keyframe.camera().width();
    int[] abgr = new int[keyframe.camera().pixels()];
    byte[] grey = keyframe.image().grey();
    Arrays.setAll(
        abgr, i -> Palette.abgr(grey[i] == 0 ? 0 : keyframe.image().rgb(i % width, i / width), 1));
    return new Painting(width, keyframe.camera().height(), abgr, null);
  }

  /** An input's frame, thinned to at most this many pixels on its longer side. */
  public static Painting imageOf(Picture picture, int longest) {
    double step = Math.max(1, (double) Math.max(picture.width(), picture.height()) / longest);
    int width = Math.max(1, (int) Math.round(picture.width() / step));
    int height = Math.max(1, (int) Math.round(picture.height() / step));
    IntBinaryOperator colours = picture.colours();
    int[] abgr = new int[width * height];
    Arrays.setAll(
        abgr,
        i ->
            Palette.abgr(
                colours.applyAsInt(
                    i % width * picture.width() / width, i / width * picture.height() / height),
                1));
    return new Painting(width, height, abgr, null);
  }

  /** A keyframe's reliable depths over its image. */
  public static Painting depthOf(Keyframe keyframe) {
    DepthMap depth = keyframe.depth();
    int width = keyframe.camera().width();
    double units = keyframe.worldFromKeyframe().scale();
    ColourScale scale = depthScale(depth).times(units);
    Image image = keyframe.image().expanded();
    Painting painting = background(image, 1, DIMMED / 2, scale);
    for (int entry = 0; entry < depth.size(); entry++) {
      if (depth.isReliable(entry)) {
        int pixel = depth.pixel(entry);
        int rgb = scale.colour(units / depth.inverseDepth(entry));
        // Two pixels a side, since it is shown at less than half its size.
        for (int corner = 0; corner < 4; corner++) {
          painting.plot(pixel % width + corner % 2, pixel / width + corner / 2, rgb);
        }
      }
    }
    return painting;
  }

  private static ColourScale depthScale(DepthMap depth) {
    int stride = depth.size() / 1000 + 1;
    double[] depths = new double[depth.size() / stride];
    Arrays.setAll(depths, i -> 1.0 / depth.inverseDepth(i * stride));
    return ColourScale.spanning(depths).reversed();
  }

  /** The means of blocks of {@code step} pixels a side. Ignored pixels come out hatched. */
  private static Painting background(
      Image image, int step, float brightness, @Nullable ColourScale scale) {
    int width = Math.max(1, image.width() / step);
    int height = Math.max(1, image.height() / step);
    int[] abgr = new int[width * height];
    for (int i = 0; i < abgr.length; i++) {
      float sum = 0;
      for (int k = 0; k < step * step; k++) {
        sum +=
            image.at(
                i % width * step + k % step,
                Math.min(i / width * step + k / step, image.height() - 1));
      }
      abgr[i] =
          Float.isNaN(sum)
              ? hatching(i % width, i / width)
              : 0xff000000 | Math.min(255, (int) (brightness * sum / (step * step))) * 0x010101;
    }
    return new Painting(width, height, abgr, scale);
  }

  private static int hatching(int x, int y) {
    return Palette.abgr((x + y) % 8 < 2 ? IGNORED : 0, 1);
  }

  private void plot(int x, int y, int rgb) {
    if (x < width && y < height) {
      abgr[y * width + x] = Palette.abgr(rgb, 1);
    }
  }
}
