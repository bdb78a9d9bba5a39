package org.semidense.core.store;

import java.util.function.Supplier;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;

/**
 * An input frame, resampled to the working camera.
 *
 * @param index its place among the frames that tracking was given
 * @param colour makes the image that a keyframe keeps, with the working camera
 * @param zoom its focal length over the working camera's, as far as tracking knows it
 */
public record Frame(
    int index, double timestamp, Pyramid pyramid, Supplier<KeyframeImage> colour, double zoom) {
  public Frame(int index, double timestamp, Pyramid pyramid, Supplier<KeyframeImage> colour) {
    this(index, timestamp, pyramid, colour, 1);
  }

  public Frame withZoom(double newZoom) {
    return new Frame(index, timestamp, pyramid, colour, newZoom);
  }
}
