package org.semidense.viewer.scene;

import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/** The camera through which the scene is drawn. */
public record Viewpoint(SE3 worldFromEye, Pinhole camera, double nearest) {
  /**
   * How far a pixel is from the picture of a segment; infinite if that is behind the eye.
   *
   * @param start in the eye's coordinates, as is {@code end}
   */
  double pixelsTo(Vec3 start, Vec3 end, double u, double v) {
    if (Math.max(start.z(), end.z()) <= nearest) {
      return Double.POSITIVE_INFINITY;
    }
    Vec3 from = onScreen(start, end);
    Vec3 along = onScreen(end, start).minus(from);
    Vec3 offset = new Vec3(u, v, 0).minus(from);
    double fraction = offset.dot(along) / Math.max(along.dot(along), 1e-12);
    return offset.distanceTo(along.times(Math.max(0, Math.min(1, fraction))));
  }

  /** The two ends of a segment of the world in pixels, cut where it passes the eye; or none. */
  public List<Vec3> onScreen(List<Vec3> ends) {
    Vec3 start = worldFromEye.inverse().apply(ends.get(0));
    Vec3 end = worldFromEye.inverse().apply(ends.get(ends.size() - 1));
    return Math.max(start.z(), end.z()) <= nearest
        ? List.of()
        : List.of(onScreen(start, end), onScreen(end, start));
  }

  private Vec3 onScreen(Vec3 point, Vec3 other) {
    double hidden = point.z() < nearest ? (nearest - point.z()) / (other.z() - point.z()) : 0;
    Vec3 visible = point.plus(other.minus(point).times(hidden));
    return new Vec3(camera.u(visible), camera.v(visible), 0);
  }
}
