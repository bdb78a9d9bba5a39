package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.Edge;
import org.semidense.core.map.KeyframeCache;
import org.semidense.core.map.Observations;
import org.semidense.core.map.Overlap;
import org.semidense.core.photometric.ObservationsBuilder;
import org.semidense.core.photometric.PatchFinder;
import org.semidense.core.photometric.Warp;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Looks for keyframes' landmarks in the keyframes around them, and joins those that share enough.
 */
public final class Linker {
  /** Keyframes further apart in the graph may have drifted, and need a loop closure first. */
  public static final int HOPS = 3;

  private static final int MOST_PARTNERS = 5;
  private static final int MOST_TARGETS = 20;
  private static final double LEAST_OVERLAP = 0.15;
  private static final int LEAST_OBSERVATIONS = 15;

  /** A patch whose place is less certain than this, in pixels squared, is not looked for. */
  private static final float MOST_DOUBT = 25;

  /** The variance of an inverse depth that observations hold already. */
  private static final float OBSERVED_VARIANCE = 2e-4f;

  private final PatchFinder finder = new PatchFinder();
  private final MapState map;
  private final KeyframeCache<Pyramid> pyramids;

  public Linker(MapState map, KeyframeCache<Pyramid> pyramids) {
    this.map = map;
    this.pyramids = pyramids;
  }

  /** Looks for the landmarks of the keyframes that see most of {@code target}'s view in it. */
  public void linkInto(Node target) {
    for (Node host :
        partners(
            target,
            other -> other.isFinished() ? Overlap.of(other.keyframe(), target.keyframe()) : 0)) {
      link(host, List.of(target));
    }
  }

  /** Looks for {@code host}'s landmarks in the keyframes that see most of them. */
  public void linkFrom(Node host) {
    if (host.isFinished()) {
      link(host, partners(host, other -> Overlap.of(host.keyframe(), other.keyframe())));
    }
  }

  /** Links two finished keyframes both ways. */
  public void linkPair(Node one, Node other) {
    link(one, List.of(other));
    link(other, List.of(one));
  }

  private List<Node> partners(Node node, ToDoubleFunction<Node> overlap) {
    record Rated(Node node, double overlap) {}
    return map.around(node.id(), HOPS).stream()
        .skip(1)
        .map(map::node)
        .map(other -> new Rated(other, overlap.applyAsDouble(other)))
        .filter(rated -> rated.overlap() >= LEAST_OVERLAP)
        .sorted(Comparator.comparingDouble(Rated::overlap).reversed())
        .limit(MOST_PARTNERS)
        .map(Rated::node)
        .toList();
  }

  /** Near targets come first: each observation sharpens the depth that predicts the next. */
  private void link(Node host, List<Node> targets) {
    float[] depths = host.landmarks().inverseDepths();
    float[] variances = new float[host.mapped().variances().length];
    for (int i = 0; i < variances.length; i++) {
      variances[i] = Float.isNaN(depths[i]) ? host.mapped().variances()[i] : OBSERVED_VARIANCE;
    }

    for (Node target :
        targets.stream()
            .sorted(
                Comparator.comparingDouble(
                    other -> map.relative(host.id(), other.id()).translation().norm()))
            .toList()) {
      if (host.landmarks().seenIn().size() >= MOST_TARGETS
          || host.observationsIn(target.id()).size() > 0) {
        continue;
      }
      float[] sharpened = depths.clone();
      Observations observations = search(host, target, sharpened, variances);
      if (observations.size() >= LEAST_OBSERVATIONS) {
        depths = sharpened;
        map.observe(host.id(), target.id(), observations);
        map.setDepths(host.id(), depths);
        if (map.edge(host.id(), target.id()).isEmpty()) {
          map.join(
              EdgeMeasurer.measure(
                  map,
                  Math.min(host.id(), target.id()),
                  Math.max(host.id(), target.id()),
                  Edge.Kind.NEIGHBOUR));
        }
      }
    }
  }

  private Observations search(Node host, Node target, float[] depths, float[] variances) {
    Warp warp = Warp.between(host.keyframe(), target.keyframe(), map.rows());
    Pyramid from = pyramids.of(host.keyframe());
    Pyramid into = pyramids.of(target.keyframe());
    int[] pixels = host.landmarks().pixels();
    int width = host.keyframe().camera().width();
    ObservationsBuilder found = new ObservationsBuilder(pixels.length);
    for (int i = 0; i < variances.length; i++) {
      int x = pixels[i] % width;
      int y = pixels[i] / width;
      float depth = Float.isNaN(depths[i]) ? host.mapped().inverseDepths()[i] : depths[i];
      if (!warp.project(x, y, depth)) {
        continue;
      }
      float du = warp.disparityU();
      float dv = warp.disparityV();
      if ((du * du + dv * dv) * variances[i] < MOST_DOUBT && finder.find(from, x, y, into, warp)) {
        found.add(i, finder);
        depths[i] = depth;
        if (variances[i] > OBSERVED_VARIANCE) {
          // A quarter of the observation's information, since the poses are not refined yet.
          float a = (finder.uu * du + finder.uv * dv) / 4;
          float b = (finder.uv * du + finder.vv * dv) / 4;
          variances[i] = 1 / (1 / variances[i] + a * du + b * dv);
          depths[i] =
              Math.max(
                  0, depth + variances[i] * (a * (finder.u - warp.u) + b * (finder.v - warp.v)));
        }
      }
    }
    return found.build();
  }
}
