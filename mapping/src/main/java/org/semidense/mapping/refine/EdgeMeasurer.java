package org.semidense.mapping.refine;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Observations;
import org.semidense.core.solve.NormalEquations;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Measures the graph's edges from the observations between their keyframes, as the map now stands.
 */
public final class EdgeMeasurer {
  /**
   * Errors of depth and calibration are shared by a pair's observations, which the Hessian ignores.
   */
  private static final double OVERCONFIDENCE = 25;

  /** What each observation tells of the logarithm of the relative scale: one part in ten. */
  private static final double SCALE_INFORMATION = 100;

  private static final double PRIOR = 1e4;

  private EdgeMeasurer() {}

  /**
   * The edge that the pair's own observations ask for. With none, it is the present relative pose.
   */
  public static Edge measure(MapState map, int from, int to, Edge.Kind kind) {
    boolean forward =
        map.node(from).observationsIn(to).size() >= map.node(to).observationsIn(from).size();
    Node host = map.node(forward ? from : to);
    int target = forward ? to : from;
    Observations observations = host.observationsIn(target);
    NormalEquations equations =
        BundleState.of(map)
            .error(host.id(), target)
            .linearise(
                ReprojectionError.rays(host.keyframe()),
                host.landmarks().inverseDepths(),
                observations,
                BundleSettings.DEFAULT.squaredWidth())
            .stiffen(0, 6, PRIOR);
    Sim3 relative = map.relative(from, to);
    // From a twist in the frame of "to" to the twist of targetFromHost.
    double unit = -relative.scale();
    DMatrixRMaj change =
        forward
            ? CommonOps_DDRM.diag(unit, unit, unit, -1, -1, -1)
            : relative.inverse().rigid().inverse().adjoint();
    DMatrixRMaj step = DMatrixRMaj.wrap(6, 1, equations.step(0).orElse(new double[6]));
    DMatrixRMaj twist = new DMatrixRMaj(6, 1);
    CommonOps_DDRM.solve(change, step, twist);
    DMatrixRMaj hessian = equations.hessian();
    DMatrixRMaj rigid =
        CommonOps_DDRM.multTransA(
            1 / OVERCONFIDENCE, change, CommonOps_DDRM.mult(hessian, change, null), null);
    double[] information = new double[49];
    for (int i = 0; i < 36; i++) {
      information[i / 6 * 7 + i % 6] = rigid.get(Math.min(i / 6, i % 6), Math.max(i / 6, i % 6));
    }
    information[48] = SCALE_INFORMATION * (1 + observations.size());
    int landmarks =
        map.node(from).observationsIn(to).size() + map.node(to).observationsIn(from).size();
    return new Edge(from, to, kind, relative.times(SE3.exp(twist.data)), information, landmarks);
  }

  /**
   * Measures every edge again, so that the next graph solve keeps what the refinement found. A loop
   * edge with no observations keeps the measurement of its direct alignment.
   */
  public static void renewAll(MapState map) {
    List<Edge> renewed =
        map.edges().parallelStream()
            .map(
                edge ->
                    edge.kind() == Edge.Kind.LOOP && !isObserved(map, edge)
                        ? edge
                        : measure(map, edge.from(), edge.to(), edge.kind()))
            .toList();
    renewed.forEach(map::join);
  }

  /** Whether either keyframe has found landmarks of the other. */
  public static boolean isObserved(MapState map, Edge edge) {
    return map.node(edge.from()).observationsIn(edge.to()).size()
            + map.node(edge.to()).observationsIn(edge.from()).size()
        > 0;
  }
}
