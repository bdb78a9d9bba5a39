package org.semidense.mapping.inertial;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;

/** The states that the IMU links, in order of time, with the factors and priors between them. */
final class Chain {
  /** In seconds. Beyond this, faults that the model lacks, such as a gain error, take over. */
  private static final double LONGEST_LINK = 6;

  /** Seconds over which the biases count as constant. */
  private static final double BIAS_INTERVAL = 1;

  /** A stabiliser's turns last, so each state's prior is this many times wider than they are. */
  private static final double TURN_SLACK = 2;

  final ImuUnknowns imu;
  final NoiseLevels noise;
  final List<ImuState> states = new ArrayList<>();
  final List<InertialFactor> links = new ArrayList<>();

  private final CalibrationBelief prior;
  private final double turnSigma;

  /** The prior's biases are those of the first state. {@code turnSigma} is 0 with no stabiliser. */
  Chain(ImuUnknowns imu, CalibrationBelief prior, double turnSigma, NoiseLevels noise) {
    this.imu = imu;
    this.prior = prior;
    this.turnSigma = turnSigma;
    this.noise = noise;
  }

  /**
   * The frames that get a state: every keyframe's, those next to a gap, and others about {@code
   * spacing} seconds apart.
   */
  static List<FramePose> choose(MapState map, Predicate<FramePose> wanted, double spacing) {
    NavigableMap<Double, FramePose> byTime = new TreeMap<>();
    map.frames().frames().stream()
        .filter(wanted)
        .forEach(frame -> byTime.put(frame.timestamp(), frame));
    List<FramePose> all = List.copyOf(byTime.values());
    List<FramePose> chosen = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < all.size(); i++) {
      FramePose frame = all.get(i);
      boolean endsRun =
          i + 1 == all.size() || all.get(i + 1).timestamp() - frame.timestamp() > 2 * spacing;
      boolean due = frame.timestamp() - last >= spacing;
      if (endsRun || due || isKeyframe(map, frame)) {
        chosen.add(frame);
        last = frame.timestamp();
      }
    }
    return chosen;
  }

  static boolean isKeyframe(MapState map, FramePose frame) {
    return map.node(frame.keyframe()).frameIndex() == frame.index();
  }

  /** Adds a later state. */
  ImuState append(FramePose frame, int map, Unknown<Sim3> pose) {
    double[] start = imu.rig().value().biases();
    ImuState last = states.isEmpty() ? null : states.get(states.size() - 1);
    Variable<double[]> biases =
        last != null
                && Math.floor(last.time() / BIAS_INTERVAL)
                    == Math.floor(frame.timestamp() / BIAS_INTERVAL)
            ? last.biases()
            : Variable.vector(start);
    ImuState state =
        new ImuState(frame, map, pose, Variable.vector(0, 0, 0), Variable.vector(0, 0, 0), biases);
    append(state);
    return state;
  }

  private void append(ImuState state) {
    if (!states.isEmpty()) {
      ImuState last = states.get(states.size() - 1);
      if (state.time() - last.time() <= LONGEST_LINK
          && imu.rig().value().covers(imu.samples(), last.time(), state.time())) {
        links.add(new InertialFactor(last, state, imu, noise));
      }
    }
    states.add(state);
  }

  /** The same unknowns with other poses, for the states that are given one. */
  Chain withPoses(Function<ImuState, Optional<Unknown<Sim3>>> poses) {
    Chain next = new Chain(imu, prior, turnSigma, noise);
    states.forEach(
        state -> poses.apply(state).ifPresent(pose -> next.append(state.withPose(pose))));
    return next;
  }

  /** Starts the velocities from the poses as they stand. */
  void guessVelocities(MapState map) {
    for (InertialFactor link : links) {
      double[] velocity = link.impliedVelocity(BundleState.of(map)).toArray();
      link.from().velocity().set(velocity);
      link.to().velocity().set(velocity);
    }
  }

  /** Adds all but the poses. Gravity's direction is free to within {@code tiltSigma}, unless 0. */
  void addTo(BundleProblem problem, double tiltSigma) {
    problem.inMetres();
    addBiases(problem);
    for (InertialFactor link : links) {
      problem.free(link.from().velocity()).free(link.to().velocity()).add(link);
    }
    if (turnSigma > 0) {
      states.forEach(state -> nearZero(problem, state.turn(), TURN_SLACK * turnSigma));
    }
    if (tiltSigma > 0) {
      nearZero(problem, imu.tilt(), tiltSigma);
    }
    problem.free(imu.rig()).add(new CalibrationPrior(imu, states.get(0), prior, noise.weight()));
  }

  /** With the biases' means over some states. */
  ImuCalibration calibration(List<ImuState> over) {
    double[] mean = new double[6];
    for (ImuState state : over) {
      mean = Variable.sum(mean, 1.0 / over.size(), state.biases().value());
    }
    return imu.rig().value().withBiases(mean);
  }

  /** The tangent of that calibration, as functions of a problem's step. */
  List<double[]> calibrationFunctions(List<ImuState> over, BundleProblem problem) {
    double[][] functions = new double[ImuCalibration.SIZE][problem.size()];
    for (int i = 0; i < ImuCalibration.GYRO_BIAS; i++) {
      functions[i][problem.column(imu.rig()) + i] = 1;
    }
    for (ImuState state : over) {
      for (int i = 0; i < 6; i++) {
        functions[ImuCalibration.GYRO_BIAS + i][problem.column(state.biases()) + i] +=
            1.0 / over.size();
      }
    }
    return List.of(functions);
  }

  /** Each is a random walk from the one before. */
  private void addBiases(BundleProblem problem) {
    ImuState last = states.get(0);
    problem.free(last.biases());
    for (ImuState state : states) {
      if (problem.column(state.biases()) < 0) {
        double root = Math.sqrt(Math.max(BIAS_INTERVAL, state.time() - last.time()));
        double gyro = 1 / (root * noise.stated().gyroscopeWalk());
        double accel = 1 / (root * noise.stated().accelerometerWalk());
        DMatrixRMaj whitening = CommonOps_DDRM.diag(gyro, gyro, gyro, accel, accel, accel);
        problem
            .free(state.biases())
            .add(new BiasWalk(last.biases(), state.biases(), whitening, noise.weight()));
        last = state;
      }
    }
  }

  private void nearZero(BundleProblem problem, Variable<double[]> unknown, double sigma) {
    double weight = noise.weight() / (sigma * sigma);
    problem.free(unknown).add(state -> LinearFactor.prior(unknown, state.get(unknown), weight));
  }
}
