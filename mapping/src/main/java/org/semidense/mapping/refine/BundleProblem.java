package org.semidense.mapping.refine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * What one bundle adjustment may change, and the factors that it has beside the reprojection
 * errors. The landmarks' depths are always free. It is put together before the adjustment is made.
 */
final class BundleProblem {
  final MapState map;
  final BundleSettings settings;
  private final List<Integer> keyframes;
  private final Map<Unknown<?>, Integer> firstColumns = new LinkedHashMap<>();
  private final List<OpticsUnknown> optics = new ArrayList<>();
  private final List<Factor> factors = new ArrayList<>();
  private int size;

  /** Frees these keyframes' poses. They come first, so that each fills one block of six. */
  BundleProblem(MapState map, BundleSettings settings, List<Integer> keyframes) {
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

  /** Frees every keyframe but the first of each map. */
  static BundleProblem wholeMap(MapState map, BundleSettings settings) {
    List<Integer> fixed = map.origins().stream().map(Keyframe::id).toList();
    return new BundleProblem(
        map,
        settings,
        map.nodes().stream().map(Node::id).filter(id -> !fixed.contains(id)).toList());
  }

  /** Solves for one more unknown, with its priors. */
  BundleProblem free(Unknown<?> unknown) {
    if (firstColumns.putIfAbsent(unknown, size) == null) {
      size += unknown.size();
      factors.addAll(unknown.priors(settings));
      if (unknown instanceof OpticsUnknown inError) {
        optics.add(inError);
      }
    }
    return this;
  }

  BundleProblem add(Factor factor) {
    factors.add(factor);
    return this;
  }

  List<Integer> keyframes() {
    return keyframes;
  }

  Set<Unknown<?>> unknowns() {
    return firstColumns.keySet();
  }

  List<Factor> factors() {
    return factors;
  }

  List<OpticsUnknown> opticsOf(Node keyframe) {
    return optics.stream().filter(unknown -> unknown.affects(keyframe)).toList();
  }

  /** The degrees of freedom of all unknowns. */
  int size() {
    return size;
  }

  /** Where an unknown begins in a step, or -1 if it is not free. */
  int column(Unknown<?> unknown) {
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
