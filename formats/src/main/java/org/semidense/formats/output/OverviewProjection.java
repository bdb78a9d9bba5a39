package org.semidense.formats.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
record OverviewProjection(Sim3 imageFromWorld, Vec3 up, Range heights) {
  private static final int SAMPLES = 6000;

  /** The share of the cloud that may lie beyond each side of the framed part. */
  private static final double STRAY = 0.013;

  /** Points further from their keyframe than this many of its scene depths do not set the frame. */
  private static final double BACKDROP = 4;

  private static final double MARGIN = 1.24;
  private static final double ASIDE = Math.toRadians(32);

  static OverviewProjection of(List<Keyframe> keyframes, int width, int height) {
    List<Vec3> cloud = new ArrayList<>();
    List<Vec3> path = new ArrayList<>();
    Vec3 gaze = Vec3.ZERO;
    int stride = CloudPoints.stride(keyframes, SAMPLES);
    for (Keyframe keyframe : keyframes) {
      Sim3 pose = keyframe.worldFromKeyframe();
      CloudPoints.forEach(
          keyframe,
          pose,
          stride,
          (x, y, z, rgb) -> {
            Vec3 point = new Vec3(x, y, z);
            if (point.distanceTo(pose.translation()) < BACKDROP * pose.scale()) {
              cloud.add(point);
            }
          });
      path.add(pose.translation());
      gaze = gaze.plus(pose.rotation().apply(new Vec3(0, 0, 1.0 / keyframes.size())));
    }
    // A keyframe's scale is about its distance from the scene.
    double[] scales = keyframes.stream().mapToDouble(k -> k.worldFromKeyframe().scale()).toArray();
    Ground ground = Ground.of(keyframes);
    SO3 rotation = direction(ground, cloud, path, gaze, Range.median(scales));
    SO3 back = rotation.inverse();
    Range across = span(cloud, path, back.apply(new Vec3(1, 0, 0)));
    Range down = span(cloud, path, back.apply(new Vec3(0, 1, 0)));
    double zoom =
        1 / (MARGIN * Math.max(1e-12, Math.max(across.length() / width, down.length() / height)));
    Vec3 shift =
        new Vec3(width / 2.0 - zoom * across.middle(), height / 2.0 - zoom * down.middle(), 0);
    Sim3 imageFromWorld = new Sim3(rotation, shift, zoom);
    Vec3 up = rotation.apply(ground.up());
    List<Vec3> drawn = cloud.stream().map(imageFromWorld::apply).toList();
    return new OverviewProjection(imageFromWorld, up, along(drawn, up, 2 * STRAY));
  }

  /**
   * A journey is seen from high above, with its long side across the picture. A thing that the
   * camera faced is seen from about that side, and a place that it looked around from a corner.
   */
  private static SO3 direction(
      Ground ground, List<Vec3> cloud, List<Vec3> path, Vec3 gaze, double depth) {
    Ground lengthwise = best(ground, turned -> -along(path, turned.right(), 0).length());
    double journey = along(path, lengthwise.right(), 0).length() / depth;
    if (journey > 3) {
      return lookingDown(lengthwise, journey > 12 ? 60 : 42);
    }
    if (gaze.norm() > 0.7) {
      double heading = Math.atan2(gaze.dot(ground.right()), gaze.dot(ground.ahead()));
      return lookingDown(ground.turned(heading + ASIDE / 2), 18 - 10 * gaze.dot(ground.up()));
    }
    List<Vec3> few = IntStream.range(0, cloud.size() / 8).mapToObj(i -> cloud.get(8 * i)).toList();
    Ground squareToTheWalls = best(ground, turned -> along(few, turned.right(), STRAY).length());
    return lookingDown(squareToTheWalls.turned(Math.PI / 2 + ASIDE), 33);
  }

  /** The heading, within a half turn, that costs least. */
  private static Ground best(Ground ground, ToDoubleFunction<Ground> cost) {
    Ground best = ground;
    double least = Double.POSITIVE_INFINITY;
    for (int degrees = -90; degrees < 90; degrees += 10) {
      Ground turned = ground.turned(Math.toRadians(degrees));
      double value = cost.applyAsDouble(turned);
      if (value < least) {
        least = value;
        best = turned;
      }
    }
    return best;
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
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = axis.dot(points.get(i));
    }
    return Range.of(values, strayShare);
  }
}
