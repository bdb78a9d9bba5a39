package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.Edge;
import org.semidense.core.map.KeyframeCache;
import org.semidense.core.map.Observations;
import org.semidense.core.map.Overlap;
import org.semidense.core.photometric.Warp;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Looks for keyframes' landmarks in the keyframes around them, and joins those that share enough.
 */
public final class Linker {
  private final LinkSettings settings = LinkSettings.DEFAULT;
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

  /**
   * Links a keyframe whose pose and depths are in doubt, both ways. Landmarks are looked for all
   * along their epipolar lines, and what was found before is replaced.
   */
  public void relink(Node node) {
    List<Node> partners =
        partners(
            node,
            other ->
                other.isFinished()
                    ? Math.max(
                        Overlap.of(other.keyframe(), node.keyframe()),
                        Overlap.of(node.keyframe(), other.keyframe()))
                    : 0);
    // After a zoom out or a step back, old views lie wholly in sight, however unlike. They must not
    // crowd out the keyframes just before and after.
    partners =
        Stream.concat(partners.stream().limit(settings.widePartners()), adjacent(node))
            .distinct()
            .toList();
    for (Node partner : partners) {
      link(partner, List.of(node), true);
    }
    link(node, partners, true);
  }

  /** Links two finished keyframes both ways. */
  public void linkPair(Node one, Node other) {
    link(one, List.of(other));
    link(other, List.of(one));
  }

  private Stream<Node> adjacent(Node node) {
    return Arrays.stream(map.neighbours().get(node.id()))
        .filter(id -> map.edge(node.id(), id).orElseThrow().kind() == Edge.Kind.ODOMETRY)
        .mapToObj(map::node)
        .filter(Node::isFinished);
  }

  private List<Node> partners(Node node, ToDoubleFunction<Node> overlap) {
    record Rated(Node node, double overlap) {}
    return map.around(node.id(), settings.hops()).stream()
        .skip(1)
        .map(map::node)
        .map(other -> new Rated(other, overlap.applyAsDouble(other)))
        .filter(rated -> rated.overlap() >= settings.leastOverlap())
        .sorted(Comparator.comparingDouble(Rated::overlap).reversed())
        .limit(settings.partners())
        .map(Rated::node)
        .toList();
  }

  /** Near targets come first: each observation sharpens the depth that predicts the next. */
  private void link(Node host, List<Node> targets) {
    link(host, targets, false);
  }

  private void link(Node host, List<Node> targets, boolean wide) {
    LandmarkSearch search =
        new LandmarkSearch(host, pyramids.of(host.keyframe()), settings.mostDoubt(), wide);

    for (Node target :
        targets.stream()
            .sorted(
                Comparator.comparingDouble(
                    other -> map.relative(host.id(), other.id()).translation().norm()))
            .toList()) {
      if (host.observationsIn(target.id()).size() > 0
          ? !wide
          : host.landmarks().seenIn().size() >= settings.mostTargets()) {
        continue;
      }
      float[] depths = host.landmarks().inverseDepths().clone();
      Observations observations =
          search.in(
              pyramids.of(target.keyframe()),
              () -> Warp.between(host.keyframe(), target.keyframe(), map.rows()),
              depths);
      if (observations.size()
          >= (wide ? settings.leastWideObservations() : settings.leastObservations())) {
        map.observe(host.id(), target.id(), observations);
        map.setDepths(host.id(), depths);
        if (map.edge(host.id(), target.id()).isEmpty()) {
          map.join(
              EdgeMeasurer.unmeasured(
                  map,
                  Math.min(host.id(), target.id()),
                  Math.max(host.id(), target.id()),
                  Edge.Kind.NEIGHBOUR));
        }
      }
    }
  }
}
