package org.semidense.api;

import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;

/** Coloured points in the world's coordinates. Immutable. */
public final class PointCloud {
  private final float[] places;
  private final int[] colours;

  PointCloud(List<Keyframe> keyframes) {
    colours =
        new int[keyframes.stream().mapToInt(keyframe -> keyframe.depth().reliableCount()).sum()];
    places = new float[3 * colours.length];
    int point = 0;
    for (Keyframe keyframe : keyframes) {
      DepthMap depth = keyframe.depth();
      int width = keyframe.camera().width();
      for (int entry = 0; entry < depth.size(); entry++) {
        if (depth.isReliable(entry)) {
          Vec3 place = keyframe.worldFromKeyframe().apply(depth.point(entry, keyframe.camera()));
          places[3 * point] = (float) place.x();
          places[3 * point + 1] = (float) place.y();
          places[3 * point + 2] = (float) place.z();
          colours[point++] =
              keyframe.image().rgb(depth.pixel(entry) % width, depth.pixel(entry) / width);
        }
      }
    }
  }

  /** The number of points. */
  public int size() {
    return colours.length;
  }

  /** The x coordinate of the point with this index. */
  public float x(int point) {
    return places[3 * point];
  }

  /** The y coordinate of the point with this index. */
  public float y(int point) {
    return places[3 * point + 1];
  }

  /** The z coordinate of the point with this index. */
  public float z(int point) {
    return places[3 * point + 2];
  }

  /** The point's colour as 0xRRGGBB. */
  public int rgb(int point) {
    return colours[point];
  }
}
