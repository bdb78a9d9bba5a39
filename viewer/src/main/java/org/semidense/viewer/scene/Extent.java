package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Upright;

/**
 * Where the bulk of a scene lies, without its stray points.
 *
 * @param outline points that a view of the whole scene must hold
 * @param floor the lowest of their heights along the scene's up, as {@code top} is the highest
 * @param size the diagonal of their box, above 0
 */
public record Extent(List<Vec3> outline, Vec3 centre, double floor, double top, double size) {
  /** The share of the cloud that may lie beyond each side of the box. */
  private static final double STRAY = 0.02;

  /** Holds most of {@code cloud} and all of {@code path}. */
  static Extent of(List<Vec3> cloud, List<Vec3> path, Vec3 up, Vec3 heading) {
    Vec3 ahead = Upright.level(heading, up);
    List<Vec3> axes = List.of(ahead, ahead.cross(up), up);
    List<Vec3> outline = new ArrayList<>(cloud);
    for (Vec3 axis : cloud.isEmpty() ? List.<Vec3>of() : axes) {
      double[] along = cloud.stream().mapToDouble(axis::dot).sorted().toArray();
      int stray = (int) (STRAY * along.length);
      outline.removeIf(
          p -> axis.dot(p) < along[stray] || axis.dot(p) > along[along.length - 1 - stray]);
    }
    outline.addAll(path);
    Vec3 centre = Vec3.ZERO;
    double squaredSize = 0;
    double low = 0;
    double high = 0;
    for (Vec3 axis : axes) {
      low = outline.stream().mapToDouble(axis::dot).min().orElse(0);
      high = outline.stream().mapToDouble(axis::dot).max().orElse(0);
      centre = centre.plus(axis.times((low + high) / 2));
      squaredSize += (high - low) * (high - low);
    }
    double size = squaredSize > 0 ? Math.sqrt(squaredSize) : 1;
    return new Extent(outline, centre, low, Math.max(high, low + 1e-6 * size), size);
  }
}
