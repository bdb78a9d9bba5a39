package org.semidense.core.corner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.CornerAdjuster;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.geometry.Resection;
import org.semidense.core.geometry.Robust;
import org.semidense.core.geometry.ScenePoint;
import org.semidense.core.geometry.Spot;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * A few views from a history's first frame to its last, and the corners that they saw. Each motion
 * that the two ends allow is adjusted over the views between them too, which tells a plane's two
 * answers apart.
 */
public final class Span {
  private static final int MAX_CANDIDATES = 3;

  private final TrackHistory history;
  private final int[] frames;

  /** For each corner that lasts from end to end, its spot in each view. */
  private final List<List<Spot>> tracks = new ArrayList<>();

  public Span(TrackHistory history, int maxViews) {
    this.history = history;
    frames = spread(history, maxViews);
    TrackedCorners last = history.get(history.size() - 1);
    for (int i = 0; i < last.sharedWith(history.get(0)); i++) {
      tracks.add(spots(last.id(i), 0));
    }
  }

  private Span(Span whole, List<ScenePoint> points) {
    history = whole.history;
    frames = whole.frames;
    points.forEach(point -> tracks.add(point.spots()));
  }

  /** The same views, with only these points of one of its answers. */
  public Span withOnly(List<ScenePoint> points) {
    return new Span(this, points);
  }

  /** Frames at even steps of image motion, so that a time of rest takes up no views. */
  private static int[] spread(TrackHistory history, int maxViews) {
    int last = history.size() - 1;
    double[] travelled = new double[last + 1];
    for (int i = 1; i <= last; i++) {
      travelled[i] = travelled[i - 1] + history.motion(i - 1, i) + 1e-3;
    }
    double step = travelled[last] / (maxViews - 1);
    return IntStream.rangeClosed(0, last)
        .filter(
            i ->
                i == 0
                    || i == last
                    || (int) (travelled[i] / step) > (int) (travelled[i - 1] / step))
        .toArray();
  }

  /** The index in the history of a view's frame. */
  public int frame(int view) {
    return frames[view];
  }

  /**
   * The reconstructions of the lasting corners, the best first.
   *
   * @param optics where the optics start from
   * @param turn a rough rotation from the first view to the last
   */
  public List<Bundle> answers(CornerAdjuster adjuster, Optics optics, SO3 turn) {
    List<RayPair> pairs =
        tracks.stream()
            .map(spots -> new Match(spots.get(0), spots.get(frames.length - 1)).rays(optics))
            .toList();
    return RelativePoses.candidates(pairs, turn, adjuster.tolerance() / optics.focal()).stream()
        .limit(MAX_CANDIDATES)
        .toList()
        .parallelStream()
        .map(pose -> adjuster.settle(bundle(pose, optics, adjuster.tolerance())))
        .sorted(Comparator.comparingDouble(adjuster::cost))
        .toList();
  }

  /** One of the answers, with the corners added that only some views saw, but at least three. */
  public Bundle withShortTracks(Bundle answer) {
    List<ScenePoint> points = new ArrayList<>(answer.points());
    for (int view = 0; view + 2 < frames.length; view++) {
      TrackedCorners corners = history.get(frames[view]);
      int known = view == 0 ? 0 : corners.sharedWith(history.get(frames[view - 1]));
      for (int i = known; i < corners.size(); i++) {
        List<Spot> spots = spots(corners.id(i), view);
        if (spots.size() >= 3 && spots.size() < frames.length) {
          points.add(ScenePoint.triangulate(answer.viewsFromWorld(), answer.optics(), view, spots));
        }
      }
    }
    return new Bundle(answer.viewsFromWorld(), points, answer.optics());
  }

  private List<Spot> spots(int id, int firstView) {
    List<Spot> spots = new ArrayList<>();
    for (int view = firstView; view < frames.length && history.has(frames[view], id); view++) {
      spots.add(history.spot(frames[view], id));
    }
    return spots;
  }

  private Bundle bundle(SE3 lastFromFirst, Optics optics, double tolerance) {
    List<SE3> views = new ArrayList<>(Collections.nCopies(frames.length, SE3.IDENTITY));
    views.set(frames.length - 1, lastFromFirst);
    List<ScenePoint> points =
        tracks.stream().map(spots -> ScenePoint.triangulate(views, optics, 0, spots)).toList();
    List<ScenePoint> trusted = fittingAtTheEnd(points, lastFromFirst, optics, tolerance);
    for (int view = 1; view < frames.length - 1; view++) {
      views.set(view, Resection.refine(views.get(view - 1), trusted, view, optics, tolerance));
    }
    return new Bundle(views, points, optics);
  }

  /** At least the better half. Moving things would pull the views between the ends off the path. */
  private List<ScenePoint> fittingAtTheEnd(
      List<ScenePoint> points, SE3 lastFromFirst, Optics optics, double tolerance) {
    ToDoubleFunction<ScenePoint> error =
        point -> {
          Vec3 ray = optics.ray(point.spots().get(frames.length - 1)).normalized();
          return optics.focal() * ray.distanceTo(point.scaledIn(lastFromFirst).normalized());
        };
    double limit = Math.max(tolerance, Robust.median(points.stream().mapToDouble(error).toArray()));
    return points.stream().filter(point -> error.applyAsDouble(point) <= limit).toList();
  }
}
