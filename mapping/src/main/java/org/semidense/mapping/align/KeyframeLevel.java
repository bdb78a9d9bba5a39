package org.semidense.mapping.align;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.motion.RowTimes;

/**
 * A keyframe at one pyramid level.
 *
 * @param rows when the sensor read each ray
 * @param sweep the tangent of {@link Keyframe#sweep}
 */
record KeyframeLevel(Pinhole camera, Image image, DepthLevel depth, RowTimes rows, double[] sweep) {

  boolean rolls() {
    return Arrays.stream(sweep).anyMatch(value -> value != 0);
  }
}
