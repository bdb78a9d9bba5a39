package org.semidense.mapping.refine;

import java.util.Arrays;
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
  /** The cost that a proposal has to save. */
  private static final double LEAST_GAIN = 1;

  private final BundleSettings settings = BundleSettings.DEFAULT;
  private final Node host;
  private final double[] rays;

  // For each view of the host's landmarks.
  private final ReprojectionError[] errors;
  private final Observations[] observations;

  /** By view and landmark: which of the observations it is, or -1. */
  private final int[][] indices;

  private Triangulation(MapState map, Node host) {
    this.host = host;
    rays = ReprojectionError.rays(host.keyframe());
    BundleState state = BundleState.of(map);
    List<Landmarks.Seen> views = host.landmarks().seenIn();
    errors = new ReprojectionError[views.size()];
    observations = new Observations[views.size()];
    indices = new int[views.size()][host.landmarks().size()];
    for (int view = 0; view < views.size(); view++) {
      errors[view] = state.error(host.id(), views.get(view).keyframe());
      observations[view] = views.get(view).observations();
      Arrays.fill(indices[view], -1);
      for (int i = 0; i < observations[view].size(); i++) {
        indices[view][observations[view].landmarks()[i]] = i;
      }
    }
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
    for (int landmark = 0; landmark < depths.length; landmark++) {
      depths[landmark] = bestDepth(landmark, depths[landmark]);
    }
    return depths;
  }

  private float bestDepth(int landmark, float start) {
    float best = start;
    double least = cost(landmark, best, Double.POSITIVE_INFINITY);
    for (int view = 0; view < errors.length && least > LEAST_GAIN; view++) {
      if (indices[view][landmark] >= 0) {
        float proposed = proposedBy(view, landmark, best);
        double cost = cost(landmark, proposed, least - LEAST_GAIN);
        if (cost < least - LEAST_GAIN) {
          best = proposed;
          least = cost;
        }
      }
    }
    return best;
  }

  private float proposedBy(int view, int landmark, float start) {
    ReprojectionError error = errors[view];
    float depth = start;
    for (int step = 0; step < 3 && evaluate(view, landmark, depth); step++) {
      double curvature =
          error.pullU() * error.slideU + error.pullV() * error.slideV + settings.depthWeight();
      double stepped = depth - (error.pullU() * error.u + error.pullV() * error.v) / curvature;
      depth = (float) Math.max(0, Math.min(settings.nearest(), stepped));
    }
    return depth;
  }

  /** The Cauchy cost of all of a landmark's observations, summed no further than {@code enough}. */
  private double cost(int landmark, float depth, double enough) {
    double width = settings.squaredWidth();
    double cost = 0;
    for (int view = 0; view < errors.length && cost < enough; view++) {
      if (indices[view][landmark] >= 0) {
        boolean inFront = evaluate(view, landmark, depth);
        cost += width * (inFront ? Math.log1p(errors[view].squared() / width) : 10);
      }
    }
    return cost;
  }

  private boolean evaluate(int view, int landmark, float depth) {
    return errors[view].evaluate(rays, depth, observations[view], indices[view][landmark]);
  }
}
