package org.semidense.viewer.scene;

import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Upright;

/** Moves the viewpoint: by the mouse, after the camera, or to frame the whole scene. */
public final class Navigator {
  /** What decides where the viewpoint is. */
  public enum Mode {
    /** The user, or the whole scene until they move. */
    ORBIT,
    /** Behind and above the camera. */
    FOLLOW,
    /** The camera's own view. */
    THROUGH
  }

  /** A camera to follow or to look through. */
  public record Subject(SE3 worldFromCamera, Pinhole camera) {}

  /** The focal length over the view's height: 45 degrees from top to bottom. */
  private static final double FOCAL = 1.2;

  private static final double STEEPEST = Math.toRadians(89);
  private static final double EASING_SECONDS = 0.15;

  /** The share of the view that a framed scene fills. */
  private static final double FILL = 0.9;

  private Mode mode = Mode.ORBIT;
  private boolean framing = true;
  private boolean whole;
  private boolean growing;
  private boolean jump = true;
  private boolean moving;
  private Vec3 up = Upright.IMAGE_UP;
  private Vec3 forward = Upright.Z;
  private Vec3 target = Vec3.ZERO;
  private double distance = 1;
  private double sceneSize = 1;

  /** The distance from which to follow, in typical depths. */
  private double followDistance = 1.4;

  public Mode mode() {
    return mode;
  }

  public void setMode(Mode newMode) {
    mode = newMode;
    framing = false;
  }

  /** Shows the whole scene, upright, and keeps it in view as it grows. */
  public void frameAll() {
    mode = Mode.ORBIT;
    framing = true;
    whole = true;
  }

  /** A scene that grows is framed whole. One that rests is first seen from closer. */
  public void setGrowing(boolean value) {
    growing = value;
  }

  /** Forgets the place, for a scene that has nothing to do with the last. */
  public void reset() {
    framing = mode == Mode.ORBIT;
    whole = false;
    jump = true;
  }

  /** Whether the viewpoint is still gliding, so that it needs more frames. */
  public boolean isMoving() {
    return moving;
  }

  /** Turns about the target by a drag, given in heights of the view. */
  public void orbit(double across, double down) {
    setMode(Mode.ORBIT);
    Vec3 turned = SO3.exp(up.times(-Math.PI * across)).apply(forward);
    forward = tilted(turned, Math.PI * down);
  }

  /** Slides the scene with a drag, given in heights of the view. */
  public void pan(double across, double down) {
    setMode(Mode.ORBIT);
    target = target.minus(worldFromEye().apply(new Vec3(across, down, 0)).times(distance / FOCAL));
  }

  /** Moves closer by this many notches of the wheel. */
  public void zoom(double notches) {
    double factor = Math.pow(0.85, notches);
    if (mode == Mode.FOLLOW) {
      followDistance = Math.max(0.3, Math.min(followDistance * factor, 100));
    } else {
      setMode(Mode.ORBIT);
      distance = Math.max(1e-5 * sceneSize, Math.min(distance * factor, 100 * sceneSize));
    }
  }

  /** Orbits about this point from now on, without moving the eye. */
  public void centreOn(Vec3 point) {
    setMode(Mode.ORBIT);
    Vec3 sight = point.minus(eye());
    if (sight.norm() > 1e-5 * sceneSize) {
      target = point;
      distance = sight.norm();
      forward = tilted(sight.normalized(), 0);
    }
  }

  /** Lets {@code seconds} pass, and gives the viewpoint for a view of this many pixels. */
  public Viewpoint advance(
      MapScene scene, @Nullable Subject subject, int width, int height, double seconds) {
    Pinhole lens =
        new Pinhole(
            width, height, FOCAL * height, FOCAL * height, (width - 1) / 2.0, (height - 1) / 2.0);
    double depth = scene.typicalDepth();
    double share = jump ? 1 : 1 - Math.exp(-seconds / EASING_SECONDS);
    sceneSize = scene.extent().size();
    // An IMU turns the whole world upright, and the old place then means nothing.
    framing |= mode == Mode.ORBIT && scene.up().dot(up) < 0.5;
    boolean mustFrame = framing || jump;
    jump = scene.extent().outline().isEmpty();
    moving = false;
    if (mode == Mode.ORBIT || subject == null) {
      if (mustFrame) {
        frame(scene, lens, share);
      }
      return new Viewpoint(new SE3(worldFromEye(), eye()), lens, 0.002 * Math.min(distance, depth));
    }
    SE3 pose = subject.worldFromCamera();
    Vec3 gaze = pose.rotation().apply(Upright.Z);
    up = scene.up();
    if (mode == Mode.THROUGH) {
      glide(pose.translation().plus(gaze.times(depth)), tilted(gaze, 0), depth, 1);
      return new Viewpoint(pose, fitted(subject.camera(), width, height), 0.1 * depth);
    }
    Vec3 ahead = pose.translation().plus(gaze.times(0.4 * depth));
    glide(ahead, tilted(gaze, Math.toRadians(18)), followDistance * depth, share);
    return new Viewpoint(new SE3(worldFromEye(), eye()), lens, 0.2 * distance);
  }

  private void frame(MapScene scene, Pinhole lens, double share) {
    up = scene.up();
    Vec3 direction = scene.overviewDirection();
    Vec3 right = direction.cross(up).normalized();
    Vec3 down = direction.cross(right);
    Extent extent = whole || growing ? scene.extent() : scene.subject();
    double[] across = fit(extent, right, direction, FILL * lens.cx() / lens.fx());
    double[] upright = fit(extent, down, direction, FILL * lens.cy() / lens.fy());
    Vec3 centre = extent.centre().plus(right.times(across[0])).plus(down.times(upright[0]));
    glide(centre, direction, Math.max(Math.max(across[1], upright[1]), 0.1 * sceneSize), share);
  }

  /**
   * Closes two opposite sides of the view, which open at this slope, on the outline.
   *
   * @return how far from its centre the eye then is: along {@code side}, and backwards
   */
  private static double[] fit(Extent extent, Vec3 side, Vec3 direction, double slope) {
    double most = 0;
    double least = 0;
    for (Vec3 point : extent.outline()) {
      Vec3 offset = point.minus(extent.centre());
      most = Math.max(most, offset.dot(side) - slope * offset.dot(direction));
      least = Math.min(least, offset.dot(side) + slope * offset.dot(direction));
    }
    return new double[] {(most + least) / 2, (most - least) / 2 / Math.max(slope, 1e-3)};
  }

  private void glide(Vec3 newTarget, Vec3 newForward, double newDistance, double share) {
    double left =
        (newTarget.distanceTo(target) + Math.abs(newDistance - distance)) / newDistance
            + newForward.distanceTo(forward);
    moving = left > 0.004 && share < 1;
    if (moving) {
      target = target.plus(newTarget.minus(target).times(share));
      distance += share * (newDistance - distance);
      Vec3 between = forward.plus(newForward.minus(forward).times(share));
      forward = between.norm() > 1e-6 ? tilted(between.normalized(), 0) : newForward;
    } else {
      target = newTarget;
      distance = newDistance;
      forward = newForward;
    }
  }

  /** A unit vector tilted further down, stopping short of the poles. */
  private Vec3 tilted(Vec3 direction, double radians) {
    double dip = Upright.dip(direction, up) + radians;
    return Upright.dipped(direction, up, Math.max(-STEEPEST, Math.min(dip, STEEPEST)));
  }

  private Vec3 eye() {
    return target.minus(forward.times(distance));
  }

  private SO3 worldFromEye() {
    Vec3 x = Upright.level(forward, up).cross(up);
    Vec3 y = forward.cross(x);
    Vec3 z = forward;
    return SO3.fromMatrix(x.x(), y.x(), z.x(), x.y(), y.y(), z.y(), x.z(), y.z(), z.z());
  }

  /** The camera, enlarged until its image just fits in the middle of the view. */
  private static Pinhole fitted(Pinhole camera, int width, int height) {
    double zoom = Math.min((double) width / camera.width(), (double) height / camera.height());
    return new Pinhole(
        width,
        height,
        zoom * camera.fx(),
        zoom * camera.fy(),
        (width - 1) / 2.0 + zoom * (camera.cx() - (camera.width() - 1) / 2.0),
        (height - 1) / 2.0 + zoom * (camera.cy() - (camera.height() - 1) / 2.0));
  }
}
