package org.semidense.mapping.inertial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.inertial.NoiseLevels.Rows;
import org.semidense.mapping.inertial.NoiseLevels.Source;
import org.semidense.mapping.inertial.RelativePoseFactor.End;
import org.semidense.mapping.refine.BundleAdjustment;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.BundleSettings;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.FramePoser;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuReport;

/**
 * The start of the joint problem. It has the same inertial factors, but relative poses stand in for
 * the images, and each keyframe's unit is an unknown. So it is cheap, and can rescale and
 * straighten a map by far more than reprojection errors would follow. The map changes only in
 * {@link #apply}.
 */
final class InertialGraph {
  private static final int STEPS = 8;
  private static final double TOLERANCE = 1e-3;

  /** The noise levels have settled when none changes by more than this share. */
  private static final double SETTLED = 0.15;

  /** Of a map's log scale about its start, for motion that does not determine it. */
  private static final double STRETCH_SIGMA = 1;

  final Chain chain;

  private final MapState map;
  private final Map<Integer, End> keyframes = new TreeMap<>();
  private final Map<RelativePoseFactor, Source> frames = new LinkedHashMap<>();
  private final BundleProblem problem;
  private BundleAdjustment solved;

  /** Takes in the maps that have a {@code worldFromMap} to start from, and these frames of them. */
  InertialGraph(
      MapState map,
      FramePoser poser,
      Chain empty,
      Map<Integer, Sim3> worldFromMap,
      List<FramePose> chosen) {
    this.map = map;
    chain = empty;
    problem = new BundleProblem(map, BundleSettings.DEFAULT, List.of());
    for (Node node : map.nodes()) {
      Sim3 placement = worldFromMap.get(node.keyframe().map());
      if (placement != null) {
        keyframes.put(node.id(), End.of(Variable.pose(placement.times(node.pose()))));
        problem.free(end(node.id()).pose());
      }
    }
    chosen.forEach(frame -> addState(frame, poser));
    chain.guessVelocities(map);
    chain.addTo(problem, 0);
    keyframes.values().forEach(end -> problem.free(end.stretch()));
    map.edges().stream().filter(edge -> keyframes.containsKey(edge.from())).forEach(this::addEdge);
    Gauge.of(chain, map).forEach(problem::add);
    for (End end : keyframes.values()) {
      double weight = 1 / (STRETCH_SIGMA * STRETCH_SIGMA * keyframes.size());
      problem.add(state -> LinearFactor.prior(end.stretch(), state.get(end.stretch()), weight));
    }
    solved = new BundleAdjustment(problem);
  }

  /** Solves and learns the noise levels in turn. */
  void solve(int mostRounds) {
    for (int round = 0; round < mostRounds; round++) {
      BundleState start = BundleState.of(map);
      chain.noise.widenTo(
          chain.links.stream().mapToDouble(link -> link.linearise(start).squaredError()).toArray());
      solved = new BundleAdjustment(problem).run(STEPS, TOLERANCE);
      solved.commit();
      if (chain.noise.learn(residuals(), problem, solved) < SETTLED && round > 0) {
        break;
      }
    }
  }

  /** With the biases' means over some states. Empty if the equations are singular. */
  Optional<CalibrationBelief> belief(List<ImuState> over) {
    return solved
        .covariance(chain.calibrationFunctions(over, problem))
        .map(covariance -> new CalibrationBelief(chain.calibration(over), covariance));
  }

  /** Of one map, on average over its keyframes. */
  Optional<ImuReport.Scale> scale(int number) {
    List<End> ends =
        keyframes.keySet().stream().filter(id -> map.mapOf(id) == number).map(this::end).toList();
    double[][] means = new double[3][problem.size()];
    for (End end : ends) {
      means[2][problem.column(end.stretch())] = 1.0 / ends.size();
      double[] rotation = end.pose().read(map).rotation().matrix();
      for (int i = 0; i < 6; i++) {
        means[i / 3][problem.column(end.pose()) + 3 + i % 3] = rotation[i] / ends.size();
      }
    }
    double mean = ends.stream().mapToDouble(end -> end.stretch().value()[0]).average().orElse(0);
    double strayed =
        ends.stream()
            .mapToDouble(end -> Math.pow(end.stretch().value()[0] - mean, 2))
            .average()
            .orElse(0);
    return solved
        .covariance(List.of(means))
        .map(
            c ->
                new ImuReport.Scale(
                    Math.sqrt(c.get(2, 2)),
                    Math.sqrt(strayed),
                    Math.sqrt(c.get(0, 0) + c.get(1, 1))));
  }

  /** The root mean square error, in metres, of the way between the states at two times. */
  double displacementSigma(double from, double to) {
    double[][] axes = new double[3][problem.size()];
    for (ImuState state :
        chain.states.stream().filter(one -> one.time() == from || one.time() == to).toList()) {
      int sign = state.time() == from ? -1 : 1;
      Unknown<Sim3> unknown = state.pose();
      Sim3 pose = unknown.read(map);
      for (int i = 0; i < 9; i++) {
        axes[i / 3][problem.column(unknown) + i % 3] +=
            sign * pose.scale() * pose.rotation().matrix()[i];
      }
    }
    return solved
        .covariance(List.of(axes))
        .map(c -> Math.sqrt(CommonOps_DDRM.trace(c)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Moves the keyframes of these maps to where they were found. */
  void apply(Set<Integer> maps) {
    keyframes.forEach(
        (id, end) -> {
          if (maps.contains(map.mapOf(id))) {
            map.move(id, end.similarity(BundleState.of(map)));
          }
        });
  }

  /** The factor of a frame's pose against its keyframe, with the depths held. */
  static RelativePoseFactor held(
      FramePose frame, End keyframe, Unknown<Sim3> pose, FramePoser poser, NoiseLevels noise) {
    DMatrixRMaj whitening = RelativePoseFactor.whiteningOf(poser.information(frame));
    Source source = sourceOf(frame, poser);
    return new RelativePoseFactor(
        keyframe,
        End.of(pose),
        frame.keyframeFromFrame().toSim3(),
        whitening,
        () -> noise.of(source),
        noise);
  }

  private static Source sourceOf(FramePose frame, FramePoser poser) {
    return poser.isObserved(frame) ? Source.OBSERVED : Source.TRACKED;
  }

  private void addState(FramePose frame, FramePoser poser) {
    End keyframe = end(frame.keyframe());
    Unknown<Sim3> pose = keyframe.pose();
    if (!Chain.isKeyframe(map, frame)) {
      pose = Variable.pose(pose.read(map).times(frame.keyframeFromFrame()));
      RelativePoseFactor factor = held(frame, keyframe, pose, poser, chain.noise);
      frames.put(factor, sourceOf(frame, poser));
      problem.free(pose).add(factor);
    }
    chain.append(frame, map.mapOf(frame.keyframe()), pose);
  }

  /** The present relative pose is its measurement, as that holds what the refinement found. */
  private void addEdge(Edge edge) {
    DMatrixRMaj whitening =
        RelativePoseFactor.whiteningOf(DMatrixRMaj.wrap(7, 7, edge.information()));
    problem.add(
        new RelativePoseFactor(
            end(edge.from()),
            end(edge.to()),
            map.relative(edge.from(), edge.to()),
            whitening,
            () -> 1,
            chain.noise));
  }

  private List<Rows> residuals() {
    BundleState state = BundleState.of(map);
    List<Rows> all = new ArrayList<>();
    for (InertialFactor link : chain.links) {
      LinearFactor linear = link.linearise(state);
      all.add(new Rows(Source.GYROSCOPE, linear, 0, 3));
      all.add(new Rows(Source.ACCELEROMETER, linear, 3, 9));
    }
    frames.forEach((factor, source) -> all.add(new Rows(source, factor.linearise(state), 0, 6)));
    return all;
  }

  private End end(int keyframe) {
    return Objects.requireNonNull(keyframes.get(keyframe));
  }
}
