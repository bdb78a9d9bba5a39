package org.semidense.mapping.refine;

import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.RowMotion;

/** Poses tracked frames again, from their observations of their keyframe's refined landmarks. */
public final class FramePoser {
  private static final int LEAST_OBSERVATIONS = 15;
  private static final int STEPS = 3;
  private static final double SQUARED_WIDTH = BundleSettings.DEFAULT.squaredWidth();

  /** A kernel that is doubled so many times reaches some tens of pixels. */
  private static final int WIDENINGS = 7;

  /** The pose that it leads to must leave this share of the outliers, or it follows a mover. */
  private static final double FEWER = 0.5;

  private static final int OBSERVED_FRAMES = 3000;

  /** A keyframe's motion comes from two frames on each side, and theirs from the next two. */
  private static final int NEAR = 4;

  /**
   * Holds what the observations leave open at the tracked pose, to about a hundredth of the depth.
   */
  private static final double PRIOR = 1e4;

  private final MapState map;
  private final FrameLog log;
  private final Pinhole camera;
  private int settled;

  FramePoser(MapState map, FrameLog log, Pinhole camera) {
    this.map = map;
    this.log = log;
    this.camera = camera;
  }

  /** Poses the frames that still have observations, and takes the keyframes' motions from them. */
  public void updateAll() {
    FrameZooms.refine(map, this);
    repose(settled, log.frames().size(), false);
    map.nodes().forEach(this::updateMotion);
  }

  /** The same for only those frames that the motions come from. */
  void updateMotions() {
    BitSet near = new BitSet();
    map.nodes().stream()
        .filter(Node::isOwn)
        .forEach(
            node -> near.set(Math.max(0, node.frameIndex() - NEAR), node.frameIndex() + NEAR + 1));
    log.replace(
        0,
        log.frames().parallelStream()
            .map(
                frame ->
                    near.get(frame.index()) ? frame.with(pose(frame), frame.observations()) : frame)
            .toList());
    map.nodes().forEach(this::updateMotion);
  }

  void updateMotion(Node node) {
    if (node.isOwn()) {
      map.setMotion(node.id(), log.motion(node.frameIndex(), map));
    }
  }

  /** Poses the oldest frames for good, once too many have observations. */
  void settleOldest() {
    if (log.frames().size() - settled > OBSERVED_FRAMES) {
      repose(settled, settled + OBSERVED_FRAMES / 10, true);
      settled += OBSERVED_FRAMES / 10;
    }
  }

  /** With {@code forget}, the observations of the frames in these places of the log are dropped. */
  private void repose(int from, int to, boolean forget) {
    List<FramePose> posed =
        log.frames().subList(from, to).parallelStream()
            .map(frame -> frame.with(pose(frame), frame.observations()))
            .toList();
    log.replace(
        from,
        SlidingFrames.placed(posed, this::isObserved, map).stream()
            .map(frame -> forget ? frame.with(frame.keyframeFromFrame(), Observations.NONE) : frame)
            .toList());
  }

  /** Whether a frame has enough observations to be posed by. */
  public boolean isObserved(FramePose frame) {
    return frame.observations().size() >= LEAST_OBSERVATIONS
        && map.node(frame.keyframe()).isFinished();
  }

  /** Adds a frame's reprojection errors to a problem that has its pose. False if it cannot. */
  public boolean observe(FramePose frame, Unknown<Sim3> worldFromFrame, BundleProblem problem) {
    Node host = map.node(frame.keyframe());
    float[] depths = host.landmarks().inverseDepths();
    Observations known = frame.observations().without(landmark -> Float.isNaN(depths[landmark]));
    return host.isOwn()
        && host.isFinished()
        && known.size() >= LEAST_OBSERVATIONS
        && problem.observe(host, new Target(worldFromFrame, host, camera(frame), known));
  }

  /** Of the translation and rotation of a frame's pose, in its own axes, with the depths held. */
  public DMatrixRMaj information(FramePose frame) {
    Node host = map.node(frame.keyframe());
    return new ReprojectionError(
            MovingCamera.of(host, map),
            camera(frame),
            frame.keyframeFromFrame().inverse(),
            1,
            map.rows())
        .linearise(
            ReprojectionError.rays(host.keyframe()),
            host.landmarks().inverseDepths(),
            isObserved(frame) ? frame.observations() : Observations.NONE,
            SQUARED_WIDTH)
        .stiffen(0, 6, PRIOR)
        .hessian();
  }

  MovingCamera camera(FramePose frame) {
    RowMotion motion = map.optics().rolls() ? log.motion(frame.index(), map) : RowMotion.STILL;
    return new MovingCamera(camera.zoomed(frame.zoom()), motion, map.optics());
  }

  /** A frame's keyframeFromFrame, by its keyframe's landmarks as they now are. */
  public SE3 pose(FramePose frame) {
    if (!isObserved(frame)) {
      return frame.keyframeFromFrame();
    }
    Fit fit = new Fit(frame);
    SE3 near = fit.from(frame.keyframeFromFrame().inverse(), 1);
    int outliers = fit.outliers(near);
    if (2 * outliers < frame.observations().size()) {
      return near.inverse();
    }
    // The frame was tracked on depths that have since been mended, and may be far from its place.
    SE3 far = fit.from(near, WIDENINGS);
    return (fit.outliers(far) < FEWER * outliers ? far : near).inverse();
  }

  /** One frame's reprojection errors, by its frameFromKeyframe. */
  private final class Fit {
    private final MovingCamera host;
    private final MovingCamera moving;
    private final double[] rays;
    private final float[] depths;
    private final Observations observations;

    Fit(FramePose frame) {
      Node node = map.node(frame.keyframe());
      host = MovingCamera.of(node, map);
      moving = camera(frame);
      rays = ReprojectionError.rays(node.keyframe());
      depths = node.landmarks().inverseDepths();
      observations = frame.observations();
    }

    /** Gauss-Newton. The kernel starts twice as wide so many times over, and narrows each step. */
    SE3 from(SE3 start, int widenings) {
      SE3 pose = start;
      for (int step = -widenings; step < STEPS; step++) {
        double squaredWidth = Math.pow(4, Math.max(0, -step)) * SQUARED_WIDTH;
        double[] change =
            errorAt(pose)
                .linearise(rays, depths, observations, squaredWidth)
                .stiffen(0, 6, PRIOR)
                .step(0)
                .orElse(new double[6]);
        pose = SE3.exp(change).times(pose);
        if (step >= 0 && Vec3.of(change, 0).norm() < 3e-5) {
          break;
        }
      }
      return pose;
    }

    int outliers(SE3 pose) {
      ReprojectionError error = errorAt(pose);
      int count = 0;
      for (int i = 0; i < observations.size(); i++) {
        boolean inFront =
            error.evaluate(rays, depths[observations.landmarks()[i]], observations, i);
        count += inFront && error.squared() < 2 * SQUARED_WIDTH ? 0 : 1;
      }
      return count;
    }

    private ReprojectionError errorAt(SE3 pose) {
      return new ReprojectionError(host, moving, pose, 1, map.rows());
    }
  }
}
