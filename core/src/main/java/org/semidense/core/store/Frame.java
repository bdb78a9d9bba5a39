package org.semidense.core.store;

import java.util.function.Supplier;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;

/**
 * An input frame, resampled to the working camera.
 *
 * @param index its place among the frames that tracking was given
 * @param colour makes the image that a keyframe keeps
 */
public record Frame(int index, double timestamp, Pyramid pyramid, Supplier<KeyframeImage> colour) {}
