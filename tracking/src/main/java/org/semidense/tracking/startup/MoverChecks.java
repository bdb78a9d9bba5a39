package org.semidense.tracking.startup;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.semidense.core.corner.Span;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.CornerAdjuster;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.ScenePoint;
import org.semidense.core.lie.SE3;

/** Two ways in which a moving thing spoils a reconstruction that fits its own corners well. */
final class MoverChecks {
  /** In radians. A direction that changes by less is the same. */
  private static final double BEND = Math.toRadians(4);

  /** A corner follows a motion within the sum of these: pixels, and a share of its own step. */
  private static final double TOLERANCE = 1.5;

  private static final double TOLERATED_SHARE = 0.05;

  private MoverChecks() {}

  /**
   * A moving thing can pass for the far part of the scene, or the near one, and bend the motion
   * until both fit. These are the parts that alone would ask for another motion, and fit it better
   * by {@code lead} standard errors.
   */
  static List<List<ScenePoint>> dissentingParts(
      Bundle answer, CornerAdjuster adjuster, double lead) {
    List<ScenePoint> points =
        answer.points().stream()
            .sorted(Comparator.comparingDouble(ScenePoint::inverseDepth))
            .toList();
    int split = split(points.stream().mapToDouble(ScenePoint::inverseDepth).toArray());
    return Stream.of(points.subList(split, points.size()), points.subList(0, split))
        .filter(
            part ->
                isBent(new Bundle(answer.viewsFromWorld(), part, answer.optics()), adjuster, lead))
        .toList();
  }

  private static boolean isBent(Bundle part, CornerAdjuster adjuster, double lead) {
    Bundle freed = adjuster.adjust(part, 12);
    return angle(freed, part) > BEND && adjuster.lead(freed, part) > lead;
  }

  /** Where rising values fall into the two most distinct classes (Otsu 1979). */
  private static int split(double[] values) {
    int count = values.length;
    // Near the epipole any depth fits, and a few such points must not make a class.
    double most = values[count * 9 / 10];
    double total = Arrays.stream(values).map(value -> Math.min(most, value)).sum();
    double below = 0;
    double best = 0;
    int split = count / 2;
    for (int i = 1; i < count; i++) {
      below += Math.min(most, values[i - 1]);
      double spread = Math.pow(below - total * i / count, 2) / (i * (count - i));
      if (spread > best) {
        best = spread;
        split = i;
      }
    }
    return split;
  }

  /**
   * A thing that keeps its place in the picture outlasts the scene's corners, and may be all that
   * an answer rests on. So most of all corners have to follow the answer from view to view.
   */
  static boolean mostFollow(Bundle answer, Span span, TrackHistory all) {
    List<SE3> views = answer.viewsFromWorld();
    double focal = answer.optics().focal();
    double shares = 0;
    for (int view = 1; view < views.size(); view++) {
      SE3 step = views.get(view).times(views.get(view - 1).inverse());
      List<Match> matches = all.matches(span.frame(view - 1), span.frame(view));
      shares +=
          matches.stream()
                  .map(match -> match.rays(answer.optics()))
                  .filter(
                      pair ->
                          pair.miss(step, Double.MAX_VALUE)
                              < TOLERANCE / focal
                                  + TOLERATED_SHARE * pair.first().distanceTo(pair.second()))
                  .count()
              / (double) matches.size();
    }
    return shares > (views.size() - 1) / 2.0;
  }

  private static double angle(Bundle one, Bundle other) {
    return one.lastView()
        .translation()
        .normalized()
        .distanceTo(other.lastView().translation().normalized());
  }
}
