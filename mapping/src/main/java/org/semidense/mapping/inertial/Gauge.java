package org.semidense.mapping.inertial;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.spline.Mat3;

/** Holds what an IMU cannot know: one camera's place in the world, and its heading. */
record Gauge(Unknown<Sim3> pose, Sim3 start) implements Factor {
  private static final double WEIGHT = 1e8;

  /** One for each group of maps that the chain links, at its first state. */
  static List<Gauge> of(Chain chain, MapState map) {
    Map<Integer, Integer> groups = new TreeMap<>();
    chain.states.forEach(state -> groups.put(state.map(), state.map()));
    for (InertialFactor link : chain.links) {
      int kept = groups.getOrDefault(link.from().map(), -1);
      int joined = groups.getOrDefault(link.to().map(), -1);
      groups.replaceAll((number, group) -> group == joined ? kept : group);
    }
    Set<Integer> held = new HashSet<>();
    return chain.states.stream()
        .filter(state -> held.add(groups.get(state.map())))
        .map(state -> new Gauge(state.pose(), state.pose().read(map)))
        .toList();
  }

  @Override
  public LinearFactor linearise(BundleState state) {
    Sim3 now = state.get(pose);
    Vec3 moved = now.translation().minus(start.translation());
    Vec3 turn = now.rotation().times(start.rotation().inverse()).rotationVector();
    Mat3 rotation = Mat3.of(now.rotation());
    Vec3 ofHeading = Mat3.rightJacobianInverse(turn.times(-1)).times(rotation).row2();
    DMatrixRMaj jacobian = new DMatrixRMaj(4, 6);
    rotation.times(now.scale()).insertInto(jacobian, 0, 0);
    System.arraycopy(ofHeading.toArray(), 0, jacobian.data, 21, 3);
    return new LinearFactor(new double[] {moved.x(), moved.y(), moved.z(), turn.z()}, WEIGHT)
        .by(pose, jacobian);
  }
}
