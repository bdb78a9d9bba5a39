package org.semidense.tracking.startup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.Span;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.CornerAdjuster;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.geometry.ScenePoint;
import org.semidense.core.geometry.Spot;
import org.semidense.core.lie.Vec3;

/** Reconstructs the corners that last through a history, and judges whether that makes a start. */
final class Reconstruction {
  private static final int MAX_VIEWS = 6;

  /** In pixels. */
  private static final double TOLERANCE = 1;

  /** The least error that corners are credited with, in pixels. */
  private static final double MIN_ERROR = 0.15;

  /** A ratio of median errors. */
  private static final double MUCH_BETTER = 0.7;

  private static final double MIN_INLIER_SHARE = 0.6;

  /** So many corners of an answer may make a start without the rest. */
  private static final int LEAST_PART = 50;

  /** In standard errors: what it takes for a part to dissent, at first and once one has. */
  private static final double DISSENT = 4;

  private static final double REPEATED_DISSENT = 2;

  /** The share of a zoom's motion that a real lens and its shutter mostly leave unexplained. */
  private static final double ZOOM_FLAWS = 0.06;

  /** Twice the most that they leave. So much would hold up a walk towards a wall for long. */
  private static final double WORST_ZOOM_FLAWS = 0.15;

  private record Answer(Bundle inliers, Start start) {}

  private final Pinhole camera;
  private final CornerAdjuster adjuster;

  /** It rises once an attempt has been turned down as a large zoom. */
  private double zoomFlaws = ZOOM_FLAWS;

  private double dissent = DISSENT;

  Reconstruction(Pinhole camera) {
    this.camera = camera;
    adjuster = new CornerAdjuster(OpticsPrior.calibrated(camera), TOLERANCE);
  }

  /**
   * The start, if one answer is well determined and clearly better than all others.
   *
   * @param history the corners to reconstruct
   * @param all the same frames with all their corners, which have to bear the answer out
   */
  Optional<Start> start(
      TrackHistory history, TrackHistory all, PureRotation turn, StartThresholds thresholds) {
    Span span = new Span(history, MAX_VIEWS);
    int framesBack = history.size() - 1;
    Optional<Answer> whole = answer(span, framesBack, turn, thresholds);
    if (whole.isEmpty() || !thresholds.suspectsMovers()) {
      return whole.map(Answer::start);
    }
    List<List<ScenePoint>> parts =
        MoverChecks.dissentingParts(whole.get().inliers(), adjuster, dissent);
    dissent = parts.isEmpty() ? dissent : REPEATED_DISSENT;
    Stream<Answer> answers =
        parts.isEmpty()
            ? whole.stream()
            : parts.stream()
                .filter(part -> part.size() >= LEAST_PART)
                .flatMap(part -> answer(span.withOnly(part), framesBack, turn, thresholds).stream())
                .filter(
                    found ->
                        MoverChecks.dissentingParts(found.inliers(), adjuster, DISSENT).isEmpty());
    return answers
        .filter(found -> MoverChecks.mostFollow(found.inliers(), span, all))
        .findFirst()
        .map(Answer::start);
  }

  private Optional<Answer> answer(
      Span span, int framesBack, PureRotation turn, StartThresholds thresholds) {
    Optics optics = adjuster.prior().mean();
    List<Bundle> answers = span.answers(adjuster, optics, turn.secondFromFirst());
    Optional<Answer> start = judge(answers, adjuster, framesBack, turn, thresholds);
    if (start.isEmpty() && answers.stream().noneMatch(other -> fitsCloser(other, answers.get(0)))) {
      return start;
    }
    // A moving thing can bend the answer until both it and the scene fit loosely. A stricter search
    // then finds another answer, which most corners fit much better.
    Bundle best = answers.get(0);
    double error = best.medianError();
    CornerAdjuster strict = new CornerAdjuster(adjuster.prior(), Math.max(MIN_ERROR, error));
    List<Bundle> tighter = span.answers(strict, optics, turn.secondFromFirst());
    boolean bent = !tighter.isEmpty() && fitsCloser(tighter.get(0), best);
    return bent ? judge(tighter, strict, framesBack, turn, thresholds) : start;
  }

  private Optional<Answer> judge(
      List<Bundle> answers,
      CornerAdjuster adjuster,
      int framesBack,
      PureRotation turn,
      StartThresholds thresholds) {
    if (answers.isEmpty()) {
      return Optional.empty();
    }
    Bundle best = answers.get(0);
    double error = Math.max(MIN_ERROR, best.medianError());
    double limit = Math.min(3 * error, 2 * TOLERANCE) + 2 * MIN_ERROR;
    List<ScenePoint> inliers =
        best.points().stream().filter(point -> best.squaredError(point) < limit * limit).toList();
    double sigma = error * adjuster.directionSigma(best);
    boolean sound =
        answers.stream().noneMatch(other -> rivals(other, best, adjuster, thresholds))
            && inliers.size() >= MIN_INLIER_SHARE * best.points().size()
            && turn.parallax() >= thresholds.parallaxOverError() * error
            && sigma <= thresholds.directionSigma(framesBack)
            && !mayBeAZoom(inliers, error);
    if (!sound) {
      return Optional.empty();
    }
    return Start.of(
            framesBack, best.lastView(), inliers.stream().map(this::inFirstView).toList(), camera)
        .filter(start -> start.lastFromFirst().translation().norm() >= thresholds.baseline(sigma))
        .map(start -> new Answer(new Bundle(best.viewsFromWorld(), inliers, best.optics()), start));
  }

  /**
   * A zoom looks like a step towards a wall, and a real lens's flaws like a little relief on it.
   * The middle view counts too, since the lens may have gone in and out again.
   */
  private boolean mayBeAZoom(List<ScenePoint> points, double error) {
    int last = points.get(0).spots().size() - 1;
    double left = 0;
    double zoomed = 0;
    for (int view : new int[] {(last + 1) / 2, last}) {
      List<Match> matches =
          points.stream().map(it -> new Match(it.spots().get(0), it.spots().get(view))).toList();
      PureRotation fit = PureRotation.fitWithZoom(matches, OpticsPrior.doubtful(camera));
      left = Math.max(left, fit.meanParallax());
      zoomed = Math.max(zoomed, fit.zoomMotion());
    }
    boolean explained = left < zoomFlaws * zoomed + 3 * error;
    if (explained && ZOOM_FLAWS * zoomed > 3 * error) {
      zoomFlaws = WORST_ZOOM_FLAWS;
    }
    return explained;
  }

  private static boolean rivals(
      Bundle other, Bundle best, CornerAdjuster adjuster, StartThresholds thresholds) {
    double floor = best.points().size() * best.viewsFromWorld().size() * MIN_ERROR * MIN_ERROR / 4;
    return !RelativePoses.agree(other.lastView(), best.lastView())
        && (fitsCloser(other, best)
            || adjuster.cost(other) < thresholds.rivalRatio() * Math.max(floor, adjuster.cost(best))
            || adjuster.lead(best, other) < thresholds.rivalLead());
  }

  private static boolean fitsCloser(Bundle one, Bundle other) {
    return one.medianError() < MUCH_BETTER * other.medianError();
  }

  private Start.Point inFirstView(ScenePoint point) {
    Spot spot = point.spots().get(0);
    return new Start.Point(
        new Vec3(spot.x() / camera.fx(), spot.y() / camera.fx(), 1),
        point.inverseDepth() / point.direction().z());
  }
}
