package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** A value for every {@link Unknown}: the map's own, unless a step has moved it. Immutable. */
public final class BundleState {
  private final BundleProblem problem;
  private final Map<Unknown<?>, Object> moved = new HashMap<>();

  public BundleState(BundleProblem problem) {
    this.problem = problem;
  }

  /** The map as it stands. */
  public static BundleState of(MapState map) {
    return new BundleState(new BundleProblem(map, BundleSettings.DEFAULT, List.of()));
  }

  MapState map() {
    return problem.map;
  }

  @SuppressWarnings("unchecked") // Each value was made by its own key.
  public <V> V get(Unknown<V> unknown) {
    Object value = moved.get(unknown);
    return value == null ? unknown.read(map()) : (V) value;
  }

  public BundleState plus(double[] step) {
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

  Sim3 hostFromTarget(int host, Target target) {
    return get(new KeyframePose(host)).inverse().times(get(target.pose()));
  }

  List<Target> targetsOf(Node host) {
    return problem.targetsOf(host);
  }

  ReprojectionError error(int host, int target) {
    return error(map().node(host), Target.of(new Landmarks.Seen(target, Observations.NONE), map()));
  }

  ReprojectionError error(Node host, Target target) {
    Sim3 hostFromTarget = hostFromTarget(host.id(), target);
    return new ReprojectionError(
        stepped(MovingCamera.of(host, map()), host),
        stepped(target.camera(), target.opticsOf()),
        hostFromTarget.rigid().inverse(),
        hostFromTarget.scale(),
        map().rows());
  }

  private MovingCamera stepped(MovingCamera camera, Node node) {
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
