package org.semidense.tracking;

import java.util.Map;
import java.util.TreeMap;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.store.Frame;
import org.semidense.core.store.View;
import org.semidense.tracking.startup.Start;

/** Turns a start from corners into what the depth thread begins a map with. */
final class Seeds {
  private Seeds() {}

  /** The corners' depths, each to within a tenth: they also speak for the pixels around them. */
  static DepthMap of(Start start, Pinhole camera) {
    Map<Integer, Float> sorted = new TreeMap<>();
    for (int i = 0; i < start.u().length; i++) {
      sorted.put(
          Math.round(start.v()[i]) * camera.width() + Math.round(start.u()[i]),
          start.inverseDepths()[i]);
    }
    DepthMap.Builder seeds = new DepthMap.Builder(sorted.size());
    sorted.forEach((pixel, value) -> seeds.add(pixel, value, 0.005f * (1 + value * value), 2));
    return seeds.build();
  }

  /** The last frame of the start, with the change of exposure that the corners show. */
  static View partner(Start start, Frame first, Frame last, Pinhole camera) {
    Image before = first.pyramid().level(0);
    Image after = last.pyramid().level(0);
    double sumBefore = 1;
    double sumAfter = 1;
    for (int i = 0; i < start.u().length; i++) {
      SE3 pose = start.lastFromFirst().rescaled(start.inverseDepths()[i]);
      Vec3 point = pose.apply(camera.ray(start.u()[i], start.v()[i]));
      if (camera.contains(start.u()[i], start.v()[i], 0)
          && camera.contains(camera.u(point), camera.v(point), 1)) {
        float was = before.sample(start.u()[i], start.v()[i]);
        float is = after.sample((float) camera.u(point), (float) camera.v(point));
        if (!Float.isNaN(was + is)) {
          sumBefore += was;
          sumAfter += is;
        }
      }
    }
    return new View(
        last.pyramid().levels(),
        start.lastFromFirst(),
        new Brightness(sumAfter / sumBefore, 0),
        Twist.ZERO,
        last.zoom());
  }
}
