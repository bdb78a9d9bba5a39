package org.semidense.core.map;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/** How much of a keyframe another camera sees, judged from a sample of its depth map. */
public final class Overlap {
  private static final int SAMPLES = 60;

  /** Beyond these, a surface no longer looks like itself: a factor in size, and a cosine. */
  private static final double MOST_ZOOM = 2.2;

  private static final double LEAST_COSINE = Math.cos(Math.toRadians(40));

  private Overlap() {}

  /** The share of the host's points that are in view, at a similar size and from a similar side. */
  public static double of(Keyframe host, SE3 cameraFromHost, Pinhole camera) {
    DepthMap depth = host.depth();
    int width = host.camera().width();
    SE3 hostFromCamera = cameraFromHost.inverse();
    double zoom = camera.zoomOver(host.camera());
    int seen = 0;
    for (int i = 0; i < SAMPLES && depth.size() > 0; i++) {
      int entry = (int) (i * 0.6180339887 % 1 * depth.size());
      int row = depth.pixel(entry) / width;
      Vec3 ray = host.camera().ray(depth.pixel(entry) % width, row);
      Vec3 fromCamera = ray.minus(hostFromCamera.translation().times(depth.inverseDepth(entry)));
      Vec3 point = cameraFromHost.rotation().apply(fromCamera);
      if (point.z() > zoom / MOST_ZOOM
          && point.z() < zoom * MOST_ZOOM
          && camera.contains(camera.u(point), camera.v(point), 0)
          && ray.dot(fromCamera) > LEAST_COSINE * ray.norm() * fromCamera.norm()) {
        seen++;
      }
    }
    return (double) seen / SAMPLES;
  }

  /** The same for two keyframes of one map. */
  public static double of(Keyframe host, Keyframe target) {
    return of(
        host,
        host.worldFromKeyframe().inverse().times(target.worldFromKeyframe()).rigid().inverse(),
        target.camera());
  }
}
