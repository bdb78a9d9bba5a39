package org.semidense.core.store;

import java.util.List;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;

/**
 * An image placed relative to a keyframe, in that keyframe's units.
 *
 * @param levels its pyramid's first levels, at least one
 * @param brightness predicts the image's grey levels from the keyframe's
 * @param sweep its camera's motion over one readout
 * @param zoom its focal length over the working camera's
 */
public record View(
    List<Image> levels, SE3 viewFromKeyframe, Brightness brightness, Twist sweep, double zoom) {
  public View(List<Image> levels, SE3 viewFromKeyframe, Brightness brightness, Twist sweep) {
    this(levels, viewFromKeyframe, brightness, sweep, 1);
  }

  /** The same view relative to another keyframe, whose pose and brightness here are given. */
  public View relativeTo(Sim3 keyframeFromOther, Brightness otherFromKeyframe) {
    double shrink = 1 / keyframeFromOther.scale();
    return new View(
        levels,
        viewFromKeyframe.times(keyframeFromOther.rigid()).rescaled(shrink),
        brightness.times(otherFromKeyframe.inverse()),
        sweep.rescaled(shrink),
        zoom);
  }

  /** The camera's place in the keyframe's coordinates. */
  public Vec3 centre() {
    return viewFromKeyframe.inverse().translation();
  }
}
