package org.semidense.mapping.refine;

import java.util.Collection;
import java.util.List;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Finds a host's inverse depths afresh, after poses have moved too far for them to follow. Each
 * observation proposes the depth that suits it, and a landmark takes the one that suits all best.
 */
final class Triangulation {
  private final BundleSettings settings = BundleSettings.DEFAULT;
  private final BundleState state;
  private final Node host;
  private final double[] rays;

  private Triangulation(MapState map, Node host) {
    state = BundleState.of(map);
    this.host = host;
    rays = ReprojectionError.rays(host.keyframe());
  }

  /** No keyframe's depths depend on another's, so they are found in parallel. */
  static void redo(MapState map, Collection<Integer> hosts) {
    List<Integer> ids = List.copyOf(hosts);
    List<float[]> depths =
        ids.parallelStream().map(id -> new Triangulation(map, map.node(id)).depths()).toList();
    for (int i = 0; i < ids.size(); i++) {
      map.setDepths(ids.get(i), depths.get(i));
    }
  }

  private float[] depths() {
    float[] depths = host.landmarks().inverseDepths().clone();
    double[] costs = costs(depths);
    for (Landmarks.Seen seen : host.landmarks().seenIn()) {
      float[] proposed = proposedBy(seen, depths);
      double[] proposedCosts = costs(proposed);
      for (int i = 0; i < depths.length; i++) {
        if (proposedCosts[i] < costs[i] - 1) {
          depths[i] = proposed[i];
          costs[i] = proposedCosts[i];
        }
      }
    }
    return depths;
  }

  private float[] proposedBy(Landmarks.Seen seen, float[] start) {
    float[] depths = start.clone();
    ReprojectionError error = state.error(host.id(), seen.keyframe());
    Observations observations = seen.observations();
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      for (int step = 0;
          step < 3 && error.evaluate(rays, depths[landmark], observations, i);
          step++) {
        double curvature =
            error.pullU() * error.slideU + error.pullV() * error.slideV + settings.depthWeight();
        double depth =
            depths[landmark] - (error.pullU() * error.u + error.pullV() * error.v) / curvature;
        depths[landmark] = (float) Math.max(0, Math.min(settings.nearest(), depth));
      }
    }
    return depths;
  }

  /** Each landmark's Cauchy cost over all of its observations. */
  private double[] costs(float[] depths) {
    double[] costs = new double[depths.length];
    double width = settings.squaredWidth();
    for (Landmarks.Seen seen : host.landmarks().seenIn()) {
      ReprojectionError error = state.error(host.id(), seen.keyframe());
      for (int i = 0; i < seen.observations().size(); i++) {
        int landmark = seen.observations().landmarks()[i];
        boolean inFront = error.evaluate(rays, depths[landmark], seen.observations(), i);
        costs[landmark] += width * (inFront ? Math.log1p(error.squared() / width) : 10);
      }
    }
    return costs;
  }
}
