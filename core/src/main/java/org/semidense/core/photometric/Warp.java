package org.semidense.core.photometric;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;

/**
 * Takes a host's pixel with inverse depth d to a target's pixel, as the projection of {@code a + d
 * b}. With a rolling shutter, a and b hold each camera's motion up to the row in question, and the
 * target's row is solved for. The last projection's results stay in the fields.
 */
public final class Warp {
  public float ax;
  public float ay;
  public float az;
  public float bx;
  public float by;
  public float bz;

  /** The point on the target's plane z = 1. */
  public float x;

  public float y;

  /** The point's depth in the host over its depth in the target. */
  public float magnification;

  public float u;
  public float v;

  private final float[] r = new float[9];
  private final float tx;
  private final float ty;
  private final float tz;
  private final float hostPerU;
  private final float hostPerV;
  private final float hostCx;
  private final float hostCy;
  private final float fx;
  private final float fy;
  private final float cx;
  private final float cy;
  private final RowTimes rows;
  private final boolean rolling;
  private final float[] hostSweep;
  private final float[] targetSweep;

  /** A sweep is a camera's motion over one readout. All lengths are in the host's units. */
  public Warp(
      Pinhole host,
      Twist hostSweep,
      Pinhole target,
      Twist targetSweep,
      SE3 targetFromHost,
      RowTimes rows) {
    double[] matrix = targetFromHost.rotation().matrix();
    for (int i = 0; i < 9; i++) {
      r[i] = (float) matrix[i];
    }
    tx = (float) targetFromHost.translation().x();
    ty = (float) targetFromHost.translation().y();
    tz = (float) targetFromHost.translation().z();
    hostPerU = (float) (1 / host.fx());
    hostPerV = (float) (1 / host.fy());
    hostCx = (float) host.cx();
    hostCy = (float) host.cy();
    fx = (float) target.fx();
    fy = (float) target.fy();
    cx = (float) target.cx();
    cy = (float) target.cy();
    this.rows = rows;
    rolling = !hostSweep.isZero() || !targetSweep.isZero();
    SO3 turn = targetFromHost.rotation();
    this.hostSweep =
        floats(new Twist(turn.apply(hostSweep.linear()), turn.apply(hostSweep.angular())));
    this.targetSweep = floats(targetSweep);
  }

  /** The warp between two keyframes of one map, by their poses. */
  public static Warp between(Keyframe host, Keyframe target, RowTimes rows) {
    Sim3 hostFromTarget = host.worldFromKeyframe().inverse().times(target.worldFromKeyframe());
    return new Warp(
        host.camera(),
        Twist.of(host.sweep()),
        target.camera(),
        Twist.of(target.sweep()).rescaled(hostFromTarget.scale()),
        hostFromTarget.rigid().inverse(),
        rows);
  }

  /** Projects a host pixel. Returns false if the point is not well in front of the target. */
  public boolean project(float hostU, float hostV, float inverseDepth) {
    float hostX = (hostU - hostCx) * hostPerU;
    float hostY = (hostV - hostCy) * hostPerV;
    ax = r[0] * hostX + r[1] * hostY + r[2];
    ay = r[3] * hostX + r[4] * hostY + r[5];
    az = r[6] * hostX + r[7] * hostY + r[8];
    bx = tx;
    by = ty;
    bz = tz;
    if (rolling) {
      roll(rows.at(hostX, hostY), inverseDepth);
    }
    return slide(inverseDepth);
  }

  /** Projects the same host pixel at another inverse depth. */
  public boolean slide(float inverseDepth) {
    float z = az + inverseDepth * bz;
    magnification = 1 / z;
    x = (ax + inverseDepth * bx) * magnification;
    y = (ay + inverseDepth * by) * magnification;
    u = fx * x + cx;
    v = fy * y + cy;
    return z > 0.1f;
  }

  /** How far u moves for a step in the host image at constant depth. */
  public float stepU(float hostDu, float hostDv) {
    return fx
        * magnification
        * ((r[0] - x * r[6]) * hostDu * hostPerU + (r[1] - x * r[7]) * hostDv * hostPerV);
  }

  public float stepV(float hostDu, float hostDv) {
    return fy
        * magnification
        * ((r[3] - y * r[6]) * hostDu * hostPerU + (r[4] - y * r[7]) * hostDv * hostPerV);
  }

  /** The derivative of u by the inverse depth. */
  public float disparityU() {
    return fx * magnification * (bx - x * bz);
  }

  public float disparityV() {
    return fy * magnification * (by - y * bz);
  }

  /** The inverse depth that moves the point by (du, dv) along its epipolar line. */
  public float inverseDepthAt(float du, float dv) {
    if (Math.abs(bx - x * bz) > Math.abs(by - y * bz)) {
      float moved = x + du / fx;
      return (ax - moved * az) / (moved * bz - bx);
    }
    float moved = y + dv / fy;
    return (ay - moved * az) / (moved * bz - by);
  }

  private void roll(float hostTime, float inverseDepth) {
    turn(hostSweep, hostTime);
    bx += hostTime * hostSweep[0];
    by += hostTime * hostSweep[1];
    bz += hostTime * hostSweep[2];
    float applied = 0;
    for (int round = 0; round < 2 && slide(inverseDepth); round++) {
      float time = rows.at(x, y);
      float more = applied - (time > 0.6f ? 0.6f : time < -0.6f ? -0.6f : time);
      turn(targetSweep, more);
      float dx = targetSweep[0] + targetSweep[4] * bz - targetSweep[5] * by;
      float dy = targetSweep[1] + targetSweep[5] * bx - targetSweep[3] * bz;
      bz += more * (targetSweep[2] + targetSweep[3] * by - targetSweep[4] * bx);
      bx += more * dx;
      by += more * dy;
      applied -= more;
    }
  }

  private void turn(float[] sweep, float time) {
    float dx = sweep[4] * az - sweep[5] * ay;
    float dy = sweep[5] * ax - sweep[3] * az;
    az += time * (sweep[3] * ay - sweep[4] * ax);
    ax += time * dx;
    ay += time * dy;
  }

  private static float[] floats(Twist twist) {
    Vec3 v = twist.linear();
    Vec3 w = twist.angular();
    return new float[] {
      (float) v.x(), (float) v.y(), (float) v.z(), (float) w.x(), (float) w.y(), (float) w.z()
    };
  }
}
