package org.semidense.app.output;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;

/**
 * Where the overview is seen from: an upright parallel projection that frames the bulk of the cloud
 * and the whole path.
 *
 * @param imageFromWorld gives pixels in x and y, and the distance from the viewer in z
 * @param up in the image's frame
 * @param heights the span of the cloud along {@code up}, in the image's frame
 */
record Viewpoint(Sim3 imageFromWorld, Vec3 up, Range heights) {
  private static final int SAMPLES = 8000;

  /** The share of the cloud that may lie beyond each side of the framed part. */
  private static final double STRAY = 0.015;

  private static final double MARGIN = 1.14;
  private static final double ASIDE = Math.toRadians(20);

  static Viewpoint of(List<Keyframe> keyframes, int width, int height) {
    List<Vec3> cloud = new ArrayList<>();
    List<Vec3> path = new ArrayList<>();
    Vec3 gaze = Vec3.ZERO;
    int stride = Overview.stride(keyframes, SAMPLES);
    for (Keyframe keyframe : keyframes) {
      Sim3 pose = keyframe.worldFromKeyframe();
      CloudPoints.forEach(keyframe, pose, stride, (x, y, z, rgb) -> cloud.add(new Vec3(x, y, z)));
      path.add(pose.translation());
      gaze = gaze.plus(pose.rotation().apply(new Vec3(0, 0, 1.0 / keyframes.size())));
    }
    SO3 rotation = direction(keyframes, path, gaze);
    SO3 back = rotation.inverse();
    Range across = span(cloud, path, back.apply(new Vec3(1, 0, 0)));
    Range down = span(cloud, path, back.apply(new Vec3(0, 1, 0)));
    double zoom =
        1 / (MARGIN * Math.max(1e-12, Math.max(across.length() / width, down.length() / height)));
    Vec3 shift =
        new Vec3(width / 2.0 - zoom * across.middle(), height / 2.0 - zoom * down.middle(), 0);
    Sim3 imageFromWorld = new Sim3(rotation, shift, zoom);
    Vec3 up = rotation.apply(Ground.of(keyframes).up());
    List<Vec3> drawn = cloud.stream().map(imageFromWorld::apply).toList();
    return new Viewpoint(imageFromWorld, up, along(drawn, up, 2 * STRAY));
  }

  /**
   * A journey is seen from high above, with its long side across the picture. A single place is
   * seen from lower down, and from about where the camera faced it.
   */
  private static SO3 direction(List<Keyframe> keyframes, List<Vec3> path, Vec3 gaze) {
    Ground ground = Ground.of(keyframes);
    Ground widest = ground;
    double longest = 0;
    for (int degrees = -90; degrees < 90; degrees += 10) {
      Ground turned = ground.turned(Math.toRadians(degrees));
      double length = along(path, turned.right(), 0).length();
      if (length > longest) {
        longest = length;
        widest = turned;
      }
    }
    // A keyframe's scale is about its distance from the scene.
    double[] scales = keyframes.stream().mapToDouble(k -> k.worldFromKeyframe().scale()).toArray();
    double depths = longest / Range.of(scales, 0.49).middle();
    if (depths > 3) {
      return lookingDown(widest, depths > 12 ? 62 : 48);
    }
    double heading = Math.atan2(gaze.dot(ground.right()), gaze.dot(ground.ahead()));
    return gaze.norm() > 0.7
        ? lookingDown(ground.turned(heading + ASIDE), 24 - 25 * gaze.dot(ground.up()))
        : lookingDown(ground.turned(ASIDE), 42);
  }

  private static SO3 lookingDown(Ground ground, double degrees) {
    double dip = Math.toRadians(degrees);
    Vec3 x = ground.right();
    Vec3 z = ground.ahead().times(Math.cos(dip)).minus(ground.up().times(Math.sin(dip)));
    Vec3 y = z.cross(x);
    return SO3.fromMatrix(x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z());
  }

  private static Range span(List<Vec3> cloud, List<Vec3> path, Vec3 axis) {
    return along(path, axis, 0).union(along(cloud.isEmpty() ? path : cloud, axis, STRAY));
  }

  private static Range along(List<Vec3> points, Vec3 axis, double strayShare) {
    return Range.of(points.stream().mapToDouble(axis::dot).toArray(), strayShare);
  }
}
