package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semidense.core.lie.SE3;
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Measures each frame's focal length again from the refined landmarks, and smooths them over time.
 * The smoothing penalises the absolute change, which flattens a lens at rest and keeps ramps and
 * jumps as they are.
 */
final class FrameZooms {
  private static final int LEAST_OBSERVATIONS = 30;
  private static final int STEPS = 4;

  /** A frame solves for its pose, and then for its zoom. */
  private static final int ZOOM = 6;

  /** The information that holds what the observations leave open, to a tenth. */
  private static final double STIFFNESS = 100;

  /** No frame's focal length is known better than this share, since landmarks share errors. */
  private static final double LEAST_SIGMA = 0.001;

  /** The standard deviation of a focal length that only tracking gave. */
  private static final double TRACKED_SIGMA = 0.02;

  /** A change of this share between two frames costs as much as an error of one deviation. */
  private static final double CHANGE = 0.0003;

  /** A fit that leaves tracking's focal length by more, as a logarithm, has run away. */
  private static final double MOST_CHANGE = 0.5;

  private record Reading(FramePose frame, double sigma) {}

  private FrameZooms() {}

  /** Does nothing for a fixed lens. The frames are to be posed again afterwards. */
  static void refine(MapState map, FramePoser poser) {
    FrameLog log = map.frames();
    if (!log.hasZoomed()) {
      return;
    }
    List<Reading> readings =
        log.frames().parallelStream()
            .map(frame -> read(frame, map, poser))
            .sorted(Comparator.comparingInt(reading -> reading.frame().index()))
            .toList();
    double[] smooth =
        smoothed(
            readings.stream().mapToDouble(it -> Math.log(it.frame().zoom())).toArray(),
            readings.stream().mapToDouble(it -> 1 / (it.sigma() * it.sigma())).toArray());
    Map<Integer, FramePose> refined = new HashMap<>();
    for (int i = 0; i < smooth.length; i++) {
      FramePose frame = readings.get(i).frame();
      boolean posedAgain = frame.observations().size() >= LEAST_OBSERVATIONS;
      refined.put(frame.index(), posedAgain ? frame.withZoom(Math.exp(smooth[i])) : frame);
    }
    log.replace(0, log.frames().stream().map(it -> refined.getOrDefault(it.index(), it)).toList());
  }

  /**
   * Minimises {@code sum w (z - measured)^2 + sum |z' - z| / CHANGE} by reweighting. Each round is
   * a tridiagonal system.
   */
  static double[] smoothed(double[] measured, double[] weights) {
    int count = measured.length;
    double[] values = measured.clone();
    for (int round = 0; round < 30; round++) {
      double[] ties = new double[count];
      double[] diagonal = weights.clone();
      double[] right = new double[count];
      for (int i = 0; i < count; i++) {
        right[i] = weights[i] * measured[i];
        if (i > 0) {
          ties[i] = 0.5 / (CHANGE * (1e-6 + Math.abs(values[i] - values[i - 1])));
          diagonal[i - 1] += ties[i];
          diagonal[i] += ties[i] - ties[i] * ties[i] / diagonal[i - 1];
          right[i] += ties[i] * right[i - 1] / diagonal[i - 1];
        }
      }
      for (int i = count - 1; i >= 0; i--) {
        values[i] = (right[i] + (i + 1 < count ? ties[i + 1] * values[i + 1] : 0)) / diagonal[i];
      }
    }
    return values;
  }

  private static Reading read(FramePose frame, MapState map, FramePoser poser) {
    Node node = map.node(frame.keyframe());
    if (frame.observations().size() < LEAST_OBSERVATIONS || !node.isFinished()) {
      return new Reading(frame, node.frameIndex() == frame.index() ? LEAST_SIGMA : TRACKED_SIGMA);
    }

    double[] rays = ReprojectionError.rays(node.keyframe());
    SE3 pose = poser.pose(frame).inverse();
    double zoom = frame.zoom();
    double variance = 1;
    for (int step = 0; step < STEPS; step++) {
      MovingCamera moving = poser.camera(frame.withZoom(zoom));
      ReprojectionError error =
          new ReprojectionError(MovingCamera.of(node, map), moving, pose, 1, map.rows());
      error.free(LensCorrection.ZOOM, false, true);
      double squaredWidth = (step == 0 ? 4 : 1) * BundleSettings.DEFAULT.squaredWidth();
      NormalEquations equations =
          error
              .linearise(rays, node.landmarks().inverseDepths(), frame.observations(), squaredWidth)
              .stiffen(0, ZOOM + 1, STIFFNESS);
      double[] change = equations.step(0).orElse(new double[ZOOM + 1]);
      pose = SE3.exp(change).times(pose);
      zoom *= Math.exp(-change[ZOOM] / (1 + map.optics().zoom()));
      variance = equations.covariance().get(ZOOM, ZOOM);
    }
    if (!(Math.abs(Math.log(zoom / frame.zoom())) < MOST_CHANGE && variance > 0)) {
      return new Reading(frame, TRACKED_SIGMA);
    }
    return new Reading(
        frame.with(pose.inverse(), frame.observations()).withZoom(zoom),
        Math.sqrt(variance + LEAST_SIGMA * LEAST_SIGMA));
  }
}
