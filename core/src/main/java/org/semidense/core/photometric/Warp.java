package org.semidense.core.photometric;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.Projection;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;

/**
 * A {@link Projection} from a host's pixel to a target's pixel, whose row is solved for. The last
 * projection's results stay in the fields.
 */
public final class Warp {
  public final Projection projection;

  /** The point's depth in the host over its depth in the target. */
  public float magnification;

  public float u;
  public float v;

  private final Pinhole host;
  private final Pinhole target;
  private final double hostPerU;
  private final double hostPerV;
  private final RowTimes hostRows;
  private final RowTimes targetRows;
  private final boolean rolling;
  private final double[] hostSweep;
  private final double[] targetSweep;

  /** For two views from one sensor. */
  public Warp(
      Pinhole host,
      Twist hostSweep,
      Pinhole target,
      Twist targetSweep,
      SE3 targetFromHost,
      RowTimes rows) {
    this(host, hostSweep, rows, target, targetSweep, rows, targetFromHost);
  }

  /** A sweep is a camera's motion over one readout. All lengths are in the host's units. */
  public Warp(
      Pinhole host,
      Twist hostSweep,
      RowTimes hostRows,
      Pinhole target,
      Twist targetSweep,
      RowTimes targetRows,
      SE3 targetFromHost) {
    projection = new Projection(targetFromHost);
    this.host = host;
    this.target = target;
    hostPerU = 1 / host.fx();
    hostPerV = 1 / host.fy();
    this.hostRows = hostRows;
    this.targetRows = targetRows;
    rolling = !hostSweep.isZero() || !targetSweep.isZero();
    this.hostSweep = hostSweep.toArray();
    this.targetSweep = targetSweep.toArray();
  }

  /** The warp between two keyframes of one map, by their poses. */
  public static Warp between(Keyframe host, Keyframe target, RowTimes rows) {
    Sim3 hostFromTarget = host.worldFromKeyframe().inverse().times(target.worldFromKeyframe());
    return new Warp(
        host.camera(),
        Twist.of(host.sweep()),
        host.rowsOr(rows),
        target.camera(),
        Twist.of(target.sweep()).rescaled(hostFromTarget.scale()),
        target.rowsOr(rows),
        hostFromTarget.rigid().inverse());
  }

  /** Projects a host pixel. Returns false if the point is not well in front of the target. */
  public boolean project(float hostU, float hostV, float inverseDepth) {
    double x = (hostU - host.cx()) * hostPerU;
    double y = (hostV - host.cy()) * hostPerV;
    if (rolling) {
      projection.aim(x, y, hostSweep, hostRows.at((float) x, (float) y));
      projection.sweepToOwnRow(targetSweep, targetRows, inverseDepth);
    } else {
      projection.aim(x, y);
    }
    return slide(inverseDepth);
  }

  /** Projects the same host pixel at another inverse depth. */
  public boolean slide(float inverseDepth) {
    boolean inFront = projection.project(inverseDepth);
    magnification = (float) projection.magnification;
    u = (float) (target.fx() * projection.x + target.cx());
    v = (float) (target.fy() * projection.y + target.cy());
    return inFront;
  }

  /** Finds {@link #stepU} and {@link #stepV} for a step in the host image at constant depth. */
  public void step(float hostDu, float hostDv) {
    projection.nudge(hostDu * hostPerU, hostDv * hostPerV, 0);
  }

  public float stepU() {
    return (float) (target.fx() * projection.dx);
  }

  public float stepV() {
    return (float) (target.fy() * projection.dy);
  }

  /** The derivative of u by the inverse depth. */
  public float disparityU() {
    return (float) (target.fx() * projection.slideX());
  }

  public float disparityV() {
    return (float) (target.fy() * projection.slideY());
  }

  /** The inverse depth that moves the point by (du, dv) along its epipolar line. */
  public float inverseDepthAt(float du, float dv) {
    return (float) projection.inverseDepthAt(du / target.fx(), dv / target.fy());
  }
}
