package org.semidense.engine.lens;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.semidense.core.geometry.Bundle;
import org.semidense.core.geometry.CornerAdjuster;
import org.semidense.core.geometry.ScenePoint;
import org.semidense.core.geometry.Spot;

/** Tells whether a bundle's views were taken while the lens zoomed. */
final class ZoomProbe {
  /** The change from the first view to the last that is tried, as a logarithm. */
  private static final double TRIED = 0.03;

  /** It must leave less than this share of the cost, and lead by so many standard errors. */
  private static final double COST = 0.95;

  private static final double LEAD = 5;

  private static final int STEPS = 3;

  private ZoomProbe() {}

  /** Whether the adjusted bundle fits clearly better with a slight steady zoom, in or out. */
  static boolean finds(Bundle bundle, CornerAdjuster adjuster) {
    Bundle fixed = adjuster.adjust(bundle, STEPS);
    return DoubleStream.of(TRIED, -TRIED)
        .parallel()
        .mapToObj(change -> adjuster.adjust(withoutZoom(bundle, change), STEPS))
        .anyMatch(
            other ->
                adjuster.cost(other) < COST * adjuster.cost(fixed)
                    && adjuster.lead(other, fixed) > LEAD);
  }

  private static Bundle withoutZoom(Bundle bundle, double change) {
    double perView = change / (bundle.viewsFromWorld().size() - 1);
    List<ScenePoint> points = new ArrayList<>();
    for (ScenePoint point : bundle.points()) {
      List<Spot> spots = new ArrayList<>();
      for (Spot spot : point.spots()) {
        double shrink = Math.exp(-perView * (point.firstView() + spots.size()));
        spots.add(
            new Spot(shrink * spot.x(), shrink * spot.y(), spot.velocityX(), spot.velocityY()));
      }
      points.add(
          new ScenePoint(
              point.origin(), point.direction(), point.inverseDepth(), point.firstView(), spots));
    }
    return new Bundle(bundle.viewsFromWorld(), points, bundle.optics());
  }
}
