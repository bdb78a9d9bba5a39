package org.semidense.mapping.refine;

import java.util.Arrays;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * How well the map explains the corners that two keyframes share. A patch on an edge would fit
 * almost any map, given its own depth.
 *
 * @param observations how many there are
 * @param outliers how many of them lie further off than their own sharpness, or a pixel, allows
 */
public record Misfit(int observations, int outliers) {
  public static final Misfit NONE = new Misfit(0, 0);

  /** Sharp patches claim a tenth of a pixel, which no real lens is modelled to. In pixels. */
  private static final double MODEL_ERROR = 0.3;

  /** In variances. */
  private static final double OUTLIER = 6;

  public static Misfit between(MapState map, int one, int other) {
    return of(map, map.node(one), other).plus(of(map, map.node(other), one));
  }

  /** Over all of a keyframe's edges. */
  public static Misfit around(MapState map, int id) {
    return Arrays.stream(map.neighbours().get(id))
        .mapToObj(other -> between(map, id, other))
        .reduce(NONE, Misfit::plus);
  }

  public int inliers() {
    return observations - outliers;
  }

  public Misfit plus(Misfit other) {
    return new Misfit(observations + other.observations, outliers + other.outliers);
  }

  /** The outliers' share, which a handful cannot make large. */
  public double share() {
    return outliers / (observations + 10.0);
  }

  private static Misfit of(MapState map, Node host, int target) {
    Observations observations = host.observationsIn(target);
    if (observations.size() == 0) {
      return NONE;
    }
    ReprojectionError error = BundleState.of(map).error(host.id(), target);
    double[] rays = ReprojectionError.rays(host.keyframe());
    int corners = 0;
    int outliers = 0;
    for (int i = 0; i < observations.size(); i++) {
      if (!observations.isCorner(i)) {
        continue;
      }
      corners++;
      boolean inFront =
          error.evaluate(
              rays, host.landmarks().inverseDepths()[observations.landmarks()[i]], observations, i);
      double allowed = OUTLIER * (1 + MODEL_ERROR * MODEL_ERROR * (error.uu + error.vv) / 2);
      outliers += inFront && error.squared() < allowed ? 0 : 1;
    }
    return new Misfit(corners, outliers);
  }
}
