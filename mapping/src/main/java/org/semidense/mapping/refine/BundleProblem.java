package org.semidense.mapping.refine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * What one bundle adjustment may change, and the factors that it has beside the reprojection
 * errors. The landmarks' depths are always free. It is put together before the adjustment is made.
 */
public final class BundleProblem {
  final MapState map;
  final BundleSettings settings;
  private final List<Integer> keyframes;
  private final Map<Unknown<?>, Integer> firstColumns = new LinkedHashMap<>();
  private final List<SharedOptics> sharedOptics = new ArrayList<>();
  private final List<Factor> factors = new ArrayList<>();
  private final Map<Integer, List<Target>> frames = new TreeMap<>();
  private int size;
  private boolean metric;
  private boolean byCorners;

  /** Frees these keyframes' poses. They come first, so that each fills one block of six. */
  public BundleProblem(MapState map, BundleSettings settings, List<Integer> keyframes) {
    this.map = map;
    this.settings = settings;
    this.keyframes = keyframes;
    keyframes.forEach(id -> free(new KeyframePose(id)));
    for (int id : keyframes) {
      for (int other : map.neighbours().get(id)) {
        map.edge(id, other)
            .filter(edge -> edge.kind() == Edge.Kind.ODOMETRY && edge.to() == id)
            .filter(
                edge ->
                    map.node(id).observationsIn(other).size()
                            + map.node(other).observationsIn(id).size()
                        < settings.fewObservations())
            .ifPresent(edge -> add(new StepPrior(other, id, settings.weakPoseWeight())));
      }
    }
  }

  /**
   * Frees every keyframe but the first of each map. With a rolling shutter, the seconds of its
   * travel are free too. Held, they would tie the map's size to the cameras' velocities, and the
   * solver would change that size in their place.
   */
  public static BundleProblem wholeMap(MapState map, BundleSettings settings) {
    List<Integer> fixed = map.origins().stream().map(Keyframe::id).toList();
    BundleProblem problem =
        new BundleProblem(
            map,
            settings,
            map.nodes().stream().map(Node::id).filter(id -> !fixed.contains(id)).toList());
    return map.optics().rolls() ? problem.free(SharedOptics.travel(settings)) : problem;
  }

  /** Solves for one more unknown, with its priors. */
  public BundleProblem free(Unknown<?> unknown) {
    if (firstColumns.putIfAbsent(unknown, size) == null) {
      size += unknown.size();
      factors.addAll(unknown.priors(settings));
      if (unknown instanceof SharedOptics shared) {
        sharedOptics.add(shared);
      }
    }
    return this;
  }

  public BundleProblem add(Factor factor) {
    factors.add(factor);
    return this;
  }

  /** Says that the factors fix the world's unit, which then need not be kept as it was. */
  public BundleProblem inMetres() {
    metric = true;
    return this;
  }

  /**
   * All but ignores the patches on edges. Where the camera moves along an edge, a wrong pose gives
   * its patch a false depth, which then holds the pose there. Corners have no such minima.
   */
  BundleProblem byCorners() {
    byCorners = true;
    return this;
  }

  boolean isMetric() {
    return metric;
  }

  /** Adds a frame's observations of its keyframe, unless that has too many targets already. */
  boolean observe(Node host, Target frame) {
    return targetsOf(host).size() < HostEquations.MOST_TARGETS
        && frames.computeIfAbsent(host.id(), id -> new ArrayList<>()).add(frame);
  }

  Set<Integer> hostsOfFrames() {
    return frames.keySet();
  }

  List<Target> targetsOf(Node host) {
    return Stream.concat(
            host.landmarks().seenIn().stream()
                .map(
                    seen ->
                        byCorners
                            ? new Landmarks.Seen(
                                seen.keyframe(),
                                seen.observations().withEdgesWeighted(settings.edgeShare()))
                            : seen)
                .map(seen -> Target.of(seen, map)),
            frames.getOrDefault(host.id(), List.of()).stream())
        .toList();
  }

  public List<Integer> keyframes() {
    return keyframes;
  }

  Set<Unknown<?>> unknowns() {
    return firstColumns.keySet();
  }

  List<Factor> factors() {
    return factors;
  }

  /** The free optics that affect a keyframe: those that it shares, and its own focal length. */
  List<OpticsUnknown> opticsOf(Node keyframe) {
    List<OpticsUnknown> optics = new ArrayList<>(sharedOptics);
    optics.removeIf(shared -> !shared.affects(keyframe));
    KeyframeZoom own = new KeyframeZoom(keyframe.id());
    if (column(own) >= 0) {
      optics.add(own);
    }
    return optics;
  }

  /** The degrees of freedom of all unknowns. */
  public int size() {
    return size;
  }

  /** Where an unknown begins in a step, or -1 if it is not free. */
  public int column(Unknown<?> unknown) {
    return firstColumns.getOrDefault(unknown, -1);
  }

  /** The same for each degree of freedom of these unknowns, in turn. */
  int[] columns(Collection<? extends Unknown<?>> unknowns) {
    int[] columns = new int[unknowns.stream().mapToInt(Unknown::size).sum()];
    int count = 0;
    for (Unknown<?> unknown : unknowns) {
      int first = column(unknown);
      for (int k = 0; k < unknown.size(); k++) {
        columns[count++] = first < 0 ? -1 : first + k;
      }
    }
    return columns;
  }
}
