package org.semidense.mapping.refine;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Sightings;
import org.semidense.core.solve.Ldlt;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.RowMotion;

/** Poses tracked frames again, from their sightings of their keyframe's refined landmarks. */
final class FramePoser {
  private static final int LEAST_SIGHTINGS = 15;
  private static final int STEPS = 4;
  private static final int SIGHTED_FRAMES = 3000;

  /** Holds what the sightings leave open at the tracked pose, to about a hundredth of the depth. */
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

  /** Poses the frames that still have sightings, and takes the keyframes' motions from them. */
  void updateAll() {
    repose(settled, log.frames().size(), false);
    map.nodes().forEach(this::updateMotion);
  }

  void updateMotion(Node node) {
    if (node.isOwn()) {
      node.motion = log.motion(node.frameIndex, map);
      node.keyframe =
          node.keyframe.withSweep(node.motion.velocity().times(map.optics.readoutSeconds()).exp());
    }
  }

  /** Poses the oldest frames for good, once too many have sightings. */
  void settleOldest() {
    if (log.frames().size() - settled > SIGHTED_FRAMES) {
      repose(settled, settled + SIGHTED_FRAMES / 10, true);
      settled += SIGHTED_FRAMES / 10;
    }
  }

  /** With {@code forget}, the sightings of the frames in these places of the log are dropped. */
  private void repose(int from, int to, boolean forget) {
    log.replace(
        from,
        log.frames().subList(from, to).parallelStream()
            .map(
                frame ->
                    new FramePose(
                        frame.index(),
                        frame.timestamp(),
                        frame.keyframe(),
                        pose(frame),
                        forget ? Sightings.NONE : frame.sightings()))
            .toList());
  }

  private SE3 pose(FramePose frame) {
    Node node = map.node(frame.keyframe());
    Sightings sightings = frame.sightings();
    if (sightings.size() < LEAST_SIGHTINGS || !node.isFinished()) {
      return frame.keyframeFromFrame();
    }
    RowMotion motion =
        map.optics.readoutSeconds() == 0 ? RowMotion.STILL : log.motion(frame.index(), map);
    Station station = new Station(camera, motion, map.optics, true);
    double[] rays = SightingError.rays(node.keyframe);
    SE3 pose = frame.keyframeFromFrame().inverse();
    for (int step = 0; step < STEPS; step++) {
      SightingError error =
          new SightingError(Station.of(node, map.optics), station, pose, 1, map.rows);
      double[] gram =
          PoseEquations.of(
              error,
              rays,
              node.landmarks().inverseDepths(),
              sightings,
              (step == 0 ? 4 : 1) * Refinement.LEAST_SQUARED_WIDTH,
              PRIOR);
      double[] change = Ldlt.step(gram, 6, 0).orElse(new double[6]);
      pose = SE3.exp(change).times(pose);
      if (step > 0 && Vec3.of(change, 0).norm() < 3e-5) {
        break;
      }
    }
    return pose.inverse();
  }
}
