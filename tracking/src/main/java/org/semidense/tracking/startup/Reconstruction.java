package org.semidense.tracking.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.BundleAdjuster;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.geometry.Resection;
import org.semidense.core.geometry.Robust;
import org.semidense.core.geometry.ScenePoint;
import org.semidense.core.geometry.Spot;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * Explains the corners that last from one frame to the newest. Each motion that two views allow is
 * adjusted over the views between them too, which tells a plane's two answers apart.
 */
final class Reconstruction {
  private static final int MAX_VIEWS = 6;
  private static final int MAX_CANDIDATES = 3;

  /** In pixels. */
  private static final double TOLERANCE = 1;

  /** The least error that corners are credited with, in pixels. */
  private static final double MIN_ERROR = 0.15;

  private static final double MIN_INLIER_SHARE = 0.6;

  private final Pinhole camera;
  private final int[] frames;

  /** For each corner, its spot in each view. */
  private final List<List<Spot>> tracks = new ArrayList<>();

  private final BundleAdjuster adjuster;

  Reconstruction(Pinhole camera, TrackHistory history, int first) {
    this.camera = camera;
    int last = history.size() - 1;
    frames = viewsBetween(history, first, last);
    TrackedCorners corners = history.get(last);
    for (int i = 0; i < corners.sharedWith(history.get(first)); i++) {
      int id = corners.id(i);
      tracks.add(Arrays.stream(frames).mapToObj(frame -> history.spot(frame, id)).toList());
    }
    adjuster =
        new BundleAdjuster(
            OpticsPrior.around(camera, OpticsPrior.FIXED, OpticsPrior.FIXED), TOLERANCE);
  }

  /** Frames at even steps of image motion, so that a time of rest takes up no views. */
  private static int[] viewsBetween(TrackHistory history, int first, int last) {
    double[] travelled = new double[last - first + 1];
    for (int i = 1; i < travelled.length; i++) {
      travelled[i] = travelled[i - 1] + history.motion(first + i - 1, first + i) + 1e-3;
    }
    double step = travelled[last - first] / (MAX_VIEWS - 1);
    return IntStream.rangeClosed(0, last - first)
        .filter(
            i ->
                i == 0
                    || i == last - first
                    || (int) (travelled[i] / step) > (int) (travelled[i - 1] / step))
        .map(i -> first + i)
        .toArray();
  }

  /** The start, if one answer is well determined and clearly better than all others. */
  Optional<Start> start(PureRotation turn, Demands demands) {
    Optics optics = adjuster.prior().mean();
    List<RayPair> pairs =
        tracks.stream()
            .map(spots -> new Match(spots.get(0), spots.get(frames.length - 1)).rays(optics))
            .toList();
    List<Bundle> answers =
        RelativePoses.candidates(pairs, turn.secondFromFirst(), TOLERANCE / camera.fx()).stream()
            .limit(MAX_CANDIDATES)
            .map(pose -> adjust(pose, optics))
            .sorted(Comparator.comparingDouble(adjuster::cost))
            .toList();
    if (answers.isEmpty()) {
      return Optional.empty();
    }
    Bundle best = answers.get(0);
    double error = Math.max(MIN_ERROR, best.medianError());
    double floor = tracks.size() * frames.length * MIN_ERROR * MIN_ERROR / 4;
    double bar = demands.rivalRatio() * Math.max(floor, adjuster.cost(best));
    boolean rivalled =
        answers.stream()
            .anyMatch(
                other ->
                    !RelativePoses.agree(other.lastView(), best.lastView())
                        && (adjuster.cost(other) < bar
                            || adjuster.lead(best, other) < demands.rivalLead()));
    List<ScenePoint> inliers =
        best.points().stream()
            .filter(point -> best.squaredError(point) < Math.pow(Math.min(3 * error, 2) + 0.3, 2))
            .toList();
    boolean sound =
        !rivalled
            && inliers.size() >= MIN_INLIER_SHARE * tracks.size()
            && turn.parallax() >= demands.parallaxOverError() * error
            && error * adjuster.directionSigma(best) <= demands.directionSigma(framesBack());
    return sound
        ? toStart(best.lastView(), inliers)
            .filter(start -> start.lastFromFirst().translation().norm() >= demands.baseline())
        : Optional.empty();
  }

  private int framesBack() {
    return frames[frames.length - 1] - frames[0];
  }

  private Bundle adjust(SE3 lastFromFirst, Optics optics) {
    List<SE3> views = new ArrayList<>(Collections.nCopies(frames.length, SE3.IDENTITY));
    views.set(frames.length - 1, lastFromFirst);
    List<ScenePoint> points =
        tracks.stream().map(spots -> ScenePoint.triangulate(views, optics, 0, spots)).toList();
    for (int view = 1; view < frames.length - 1; view++) {
      List<Spot> spots = new ArrayList<>();
      for (List<Spot> track : tracks) {
        spots.add(track.get(view));
      }
      views.set(view, Resection.refine(views.get(view - 1), points, spots, optics, TOLERANCE));
    }
    Bundle bundle = new Bundle(views, points, optics);
    double wide = 3 * bundle.medianError();
    if (wide > TOLERANCE) {
      bundle = new BundleAdjuster(adjuster.prior(), wide).adjust(bundle, 6);
    }
    return adjuster.adjust(bundle, 12);
  }

  private Optional<Start> toStart(SE3 lastFromFirst, List<ScenePoint> inliers) {
    // Near the epipole any depth fits, so a point there may claim to be very close.
    double nearest =
        4 * Robust.quantile(inliers.stream().mapToDouble(Reconstruction::inverseZ).toArray(), 0.8);
    List<ScenePoint> points =
        inliers.stream().filter(p -> inverseZ(p) > 0 && inverseZ(p) < nearest).toList();
    if (points.size() < inliers.size() / 2) {
      return Optional.empty();
    }
    double mean = points.stream().mapToDouble(Reconstruction::inverseZ).average().orElseThrow();
    float[] u = new float[points.size()];
    float[] v = new float[u.length];
    float[] inverseDepths = new float[u.length];
    for (int i = 0; i < u.length; i++) {
      Spot spot = points.get(i).spots().get(0);
      Vec3 ray = new Vec3(spot.x(), spot.y(), camera.fx());
      u[i] = (float) camera.u(ray);
      v[i] = (float) camera.v(ray);
      inverseDepths[i] = (float) (inverseZ(points.get(i)) / mean);
    }
    return Optional.of(new Start(framesBack(), lastFromFirst.rescaled(mean), u, v, inverseDepths));
  }

  private static double inverseZ(ScenePoint point) {
    return point.inverseDepth() / point.direction().z();
  }
}
