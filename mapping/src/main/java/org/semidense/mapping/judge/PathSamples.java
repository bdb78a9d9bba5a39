package org.semidense.mapping.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.NormalEquations;

/**
 * Paths that the graph's edges would allow as well as the map's own. With J the edges' Jacobian, W
 * = L L^T their information and z white noise, each is the step {@code (J^T W J)^-1 J^T L z}, which
 * has the poses' covariance, scale included.
 */
final class PathSamples {
  private static final int COUNT = 16;
  private static final int SIDE = 7;

  private final List<Keyframe> keyframes;
  private final Map<Integer, Integer> places = new HashMap<>();

  /** For each sample and keyframe, the tangent in {@code worldFromKeyframe * exp(x)}. */
  private final List<double[]> steps = new ArrayList<>();

  /** Of one map, whose first keyframe stays where it is. */
  PathSamples(List<Keyframe> keyframes, List<Edge> edges) {
    this.keyframes = keyframes;
    keyframes.forEach(keyframe -> places.put(keyframe.id(), places.size()));
    BlockSystem system = new BlockSystem(keyframes.size(), SIDE);
    double[][] pushes = new double[COUNT][SIDE * keyframes.size()];
    Random random = new Random(1);
    for (Edge edge : edges) {
      add(edge, place(edge.from()), place(edge.to()), system, pushes, random);
    }
    for (int i = 0; i < pushes[0].length; i++) {
      system.stiffen(i, i < SIDE ? 1e14 : 1e-6);
    }
    for (double[] push : pushes) {
      System.arraycopy(push, 0, system.rightHandSide(), 0, push.length);
      system.solve(1e-14).ifPresent(steps::add);
    }
  }

  /** The RMS distance of the keyframes from a sample's, after the best similarity between them. */
  double positionError() {
    Vec3 centre =
        keyframes.stream()
            .map(it -> it.worldFromKeyframe().translation())
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / keyframes.size());
    return rms(
        step -> {
          NormalEquations fit = new NormalEquations(SIDE);
          double sum = 0;
          for (int i = 0; i < keyframes.size(); i++) {
            Sim3 pose = keyframes.get(i).worldFromKeyframe();
            Vec3 moved = pose.rotation().apply(Vec3.of(step, SIDE * i)).times(pose.scale());
            Vec3 arm = pose.translation().minus(centre);
            fit.add(
                CommonOps_DDRM.concatColumnsMulti(
                    CommonOps_DDRM.identity(3), arm.hat(), new DMatrixRMaj(arm.toArray())),
                moved.toArray(),
                1);
            sum += moved.dot(moved);
          }
          return (sum - fit.step(1e-12).map(fit::expectedGain).orElse(0.0)) / keyframes.size();
        });
  }

  /** The standard deviation of the logarithm of the scale between two keyframes. */
  double scaleSigma(int from, int to) {
    return rms(step -> Math.pow(step[SIDE * place(to) + 6] - step[SIDE * place(from) + 6], 2));
  }

  private int place(int keyframe) {
    return Objects.requireNonNull(places.get(keyframe));
  }

  /** Infinite if the graph could not be solved. */
  private double rms(ToDoubleFunction<double[]> square) {
    return Math.sqrt(
        Math.max(0, steps.stream().mapToDouble(square).average().orElse(Double.POSITIVE_INFINITY)));
  }

  private void add(
      Edge edge, int from, int to, BlockSystem system, double[][] pushes, Random random) {
    DMatrixRMaj byFrom =
        keyframes
            .get(to)
            .worldFromKeyframe()
            .inverse()
            .times(keyframes.get(from).worldFromKeyframe())
            .adjoint();
    CommonOps_DDRM.changeSign(byFrom);
    DMatrixRMaj lower = new DMatrixRMaj(SIDE, SIDE, true, edge.information());
    if (!DecompositionFactory_DDRM.chol(SIDE, true).decompose(lower)) {
      return;
    }
    DMatrixRMaj whitened =
        CommonOps_DDRM.multTransA(
            lower, CommonOps_DDRM.concatColumnsMulti(byFrom, CommonOps_DDRM.identity(SIDE)), null);
    int[] columns =
        IntStream.range(0, 2 * SIDE).map(i -> SIDE * (i < SIDE ? from : to) + i % SIDE).toArray();
    NormalEquations equations = new NormalEquations(columns.length);
    equations.add(whitened, new double[SIDE], 1);
    system.add(equations, columns);
    for (double[] push : pushes) {
      for (int row = 0; row < SIDE; row++) {
        double noise = random.nextGaussian();
        for (int i = 0; i < columns.length; i++) {
          push[columns[i]] += noise * whitened.unsafe_get(row, i);
        }
      }
    }
  }
}
