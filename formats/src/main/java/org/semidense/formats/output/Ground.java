package org.semidense.formats.output;

import java.util.List;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Upright;

/** The level directions of a map, whose world is just its first camera's frame. All are unit. */
record Ground(Vec3 up, Vec3 ahead) {
  /** Ahead is where the first keyframe looks. */
  static Ground of(List<Keyframe> keyframes) {
    Vec3 up =
        Upright.ofCameras(
            keyframes.stream().map(keyframe -> keyframe.worldFromKeyframe().rotation()).toList());
    SO3 first = keyframes.get(0).worldFromKeyframe().rotation();
    Vec3 ahead = up.cross(first.apply(new Vec3(1, 0, 0)));
    return new Ground(
        up, ahead.norm() > 1e-6 ? ahead.normalized() : first.apply(new Vec3(0, 0, 1)));
  }

  Vec3 right() {
    return ahead.cross(up);
  }

  /** The same ground, facing this many radians further to the right. */
  Ground turned(double angle) {
    return new Ground(up, ahead.times(Math.cos(angle)).plus(right().times(Math.sin(angle))));
  }
}
