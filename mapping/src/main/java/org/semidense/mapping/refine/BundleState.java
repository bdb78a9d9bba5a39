package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semidense.core.lie.Sim3;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** A value for every {@link Unknown}: the map's own, unless a step has moved it. Immutable. */
final class BundleState {
  private final BundleProblem problem;
  private final Map<Unknown<?>, Object> moved = new HashMap<>();

  BundleState(BundleProblem problem) {
    this.problem = problem;
  }

  /** The map as it stands. */
  static BundleState of(MapState map) {
    return new BundleState(new BundleProblem(map, BundleSettings.DEFAULT, List.of()));
  }

  MapState map() {
    return problem.map;
  }

  @SuppressWarnings("unchecked") // Each value was made by its own key.
  <V> V get(Unknown<V> unknown) {
    Object value = moved.get(unknown);
    return value == null ? unknown.read(map()) : (V) value;
  }

  BundleState plus(double[] step) {
    BundleState next = new BundleState(problem);
    problem.unknowns().forEach(unknown -> next.moved.put(unknown, stepped(unknown, step)));
    return next;
  }

  void writeToMap() {
    problem.unknowns().forEach(this::write);
  }

  Sim3 hostFromTarget(int host, int target) {
    return get(new KeyframePose(host)).inverse().times(get(new KeyframePose(target)));
  }

  ReprojectionError error(int host, int target) {
    Sim3 hostFromTarget = hostFromTarget(host, target);
    return new ReprojectionError(
        camera(map().node(host)),
        camera(map().node(target)),
        hostFromTarget.rigid().inverse(),
        hostFromTarget.scale(),
        map().rows());
  }

  private MovingCamera camera(Node node) {
    MovingCamera camera = MovingCamera.of(node, map());
    double[] optics = camera.optics().toArray();
    for (OpticsUnknown unknown : problem.opticsOf(node)) {
      double[] value = get(unknown);
      double[] start = unknown.read(map());
      for (int k = 0; k < value.length; k++) {
        optics[unknown.firstParameter() + k] += value[k] - start[k];
      }
    }
    return new MovingCamera(
        camera.camera(), camera.motion(), LensCorrection.of(optics), camera.ownRows());
  }

  private <V> V stepped(Unknown<V> unknown, double[] step) {
    int first = problem.column(unknown);
    return unknown.plus(get(unknown), Arrays.copyOfRange(step, first, first + unknown.size()));
  }

  private <V> void write(Unknown<V> unknown) {
    unknown.write(map(), get(unknown));
  }
}
