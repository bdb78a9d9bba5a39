package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
 * Measures an edge from the landmarks that its two keyframes share. Each one's landmarks, at the
 * depths that the <em>other</em> keyframes give them, place the second camera in the first's unit
 * of length. The two ways round give the ratio of the units. So where no landmark spans three
 * keyframes, the edge knows the turn and the direction of travel, and says that it does not know
 * the scale.
 */
public final class EdgeMeasurer {
  /**
   * Observations share errors, of the depths, the lens and the patches' shape, that the Hessian
   * ignores. This makes the stated sigmas fit the real errors on rendered scenes.
   */
  private static final double OVERCONFIDENCE = 2;

  /**
   * What is known of a step with no landmarks at all, from its direct alignment: sigmas of the
   * translation in the keyframe's unit, of the rotation, and of the logarithm of the scale.
   */
  private static final double[] UNOBSERVED = {0.1, 0.1, 0.1, 0.05, 0.05, 0.05, 0.5};

  private static final int MOST_STEPS = 4;

  /** One way round: a host's landmarks in the other keyframe. */
  private record Way(DepthEvidence evidence, Node target, DepthEvidence.Depths depths) {}

  private final MapState map;
  private final Map<Integer, DepthEvidence> evidence = new ConcurrentHashMap<>();

  private EdgeMeasurer(MapState map) {
    this.map = map;
  }

  /** An edge that has yet to be measured: the present relative pose, hardly known. */
  public static Edge unmeasured(MapState map, int from, int to, Edge.Kind kind) {
    return new Edge(
        from, to, kind, map.relative(from, to), withPrior(new NormalEquations(7), 1), 0);
  }

  /** Measures every edge again, as the landmarks' depths now stand. */
  public static void renewAll(MapState map) {
    EdgeMeasurer measurer = new EdgeMeasurer(map);
    map.edges().parallelStream().map(measurer::measure).toList().forEach(map::join);
  }

  /** The same for the edges of one keyframe. */
  public static void renewAround(MapState map, int id) {
    EdgeMeasurer measurer = new EdgeMeasurer(map);
    Arrays.stream(map.neighbours().get(id))
        .parallel()
        .mapToObj(other -> measurer.measure(map.edge(id, other).orElseThrow()))
        .toList()
        .forEach(map::join);
  }

  /**
   * An edge with no landmarks keeps what it had: a direct alignment's result, or an IMU's. But a
   * loop gives way once landmarks join its ends by other keyframes, which is far more exact.
   */
  private Edge measure(Edge edge) {
    Node from = map.node(edge.from());
    Node to = map.node(edge.to());
    int landmarks = shared(from.id(), to.id());
    if (landmarks == 0) {
      boolean outdated =
          edge.landmarks() > 0
              || (edge.kind() == Edge.Kind.LOOP
                  && areJoined(from.id(), to.id(), LinkSettings.DEFAULT.hops()));
      return outdated ? unmeasured(map, from.id(), to.id(), edge.kind()) : edge;
    }
    Way forward = way(from, to);
    Way backward = way(to, from);
    Sim3 start = map.relative(from.id(), to.id());
    Sim3 measured = start;
    double[] information = edge.information();
    for (int count = 0; count < MOST_STEPS; count++) {
      NormalEquations equations = new NormalEquations(7);
      double[] misfit = new double[2];
      add(forward, measured, byForward(measured), equations, misfit);
      add(backward, measured.inverse(), byBackward(measured), equations, misfit);
      // Landmarks that fit badly are that much less exact than they claim.
      double overconfidence = OVERCONFIDENCE * Math.max(1, misfit[0] / (misfit[1] + 1e-9));
      information = withPrior(equations, overconfidence);
      double[] strayed = start.inverse().times(measured).log();
      for (int k = 0; k < 7; k++) {
        equations.addPrior(k, strayed[k], overconfidence / (UNOBSERVED[k] * UNOBSERVED[k]));
      }
      double[] step = equations.step(0).orElse(new double[7]);
      measured = measured.times(Sim3.exp(step));
      if (equations.expectedGain(step) < overconfidence) {
        break;
      }
    }
    return new Edge(from.id(), to.id(), edge.kind(), measured, information, landmarks);
  }

  private int shared(int one, int other) {
    return map.node(one).observationsIn(other).size() + map.node(other).observationsIn(one).size();
  }

  private boolean areJoined(int from, int to, int hops) {
    return from == to
        || (hops > 0
            && Arrays.stream(map.neighbours().get(from))
                .anyMatch(next -> shared(from, next) > 0 && areJoined(next, to, hops - 1)));
  }

  private Way way(Node host, Node target) {
    DepthEvidence known =
        evidence.computeIfAbsent(host.id(), id -> new DepthEvidence(BundleState.of(map), host));
    return new Way(known, target, known.without(target.id()));
  }

  /**
   * @param change the twist of targetFromHost by the edge's tangent, 6x7
   * @param misfit gets the sum of the weighted squared errors, and of the weights
   */
  private void add(
      Way way, Sim3 hostFromTarget, DMatrixRMaj change, NormalEquations sum, double[] misfit) {
    Node host = way.evidence().host;
    ReprojectionError error =
        new ReprojectionError(
            MovingCamera.of(host, map),
            MovingCamera.of(way.target(), map),
            hostFromTarget.rigid().inverse(),
            hostFromTarget.scale(),
            map.rows());
    Observations observations = host.observationsIn(way.target().id());
    double squaredWidth = BundleSettings.DEFAULT.squaredWidth();
    NormalEquations equations = new NormalEquations(6);
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      if (error.evaluate(
          way.evidence().rays, host.landmarks().inverseDepths()[landmark], observations, i)) {
        error.differentiate();
        error.u += error.slideU * way.depths().changes()[landmark];
        error.v += error.slideV * way.depths().changes()[landmark];
        error.loosenDepth(way.depths().variances()[landmark]);
        misfit[1] += squaredWidth / (squaredWidth + error.squared());
        error.weigh(squaredWidth);
        misfit[0] += error.squared();
        equations.add(error);
      }
    }
    sum.add(equations.substituted(change));
  }

  /** For the landmarks of {@code from}, whose pose of the target does not depend on the scale. */
  static DMatrixRMaj byForward(Sim3 fromFromTo) {
    double unit = -fromFromTo.scale();
    return CommonOps_DDRM.diagR(6, 7, unit, unit, unit, -1, -1, -1);
  }

  /** For the landmarks of {@code to}: in a larger unit, the same step is a shorter one. */
  static DMatrixRMaj byBackward(Sim3 fromFromTo) {
    SE3 targetFromHost = fromFromTo.inverse().rigid().inverse();
    DMatrixRMaj change = new DMatrixRMaj(6, 7);
    CommonOps_DDRM.insert(targetFromHost.adjoint(), change, 0, 0);
    CommonOps_DDRM.insert(
        new DMatrixRMaj(targetFromHost.translation().times(-1).toArray()), change, 0, 6);
    return change;
  }

  private static double[] withPrior(NormalEquations equations, double overconfidence) {
    double[] information = new double[49];
    Arrays.setAll(
        information,
        i ->
            equations.hessian(i / 7, i % 7) / overconfidence
                + (i % 8 == 0 ? 1 / (UNOBSERVED[i / 8] * UNOBSERVED[i / 8]) : 0));
    return information;
  }
}
