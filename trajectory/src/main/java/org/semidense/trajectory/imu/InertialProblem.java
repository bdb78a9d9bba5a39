package org.semidense.trajectory.imu;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.spline.EnvelopeSystem;
import org.semidense.trajectory.spline.Mat3;
import org.semidense.trajectory.spline.Residual;

/**
 * The one least-squares problem over the spline, the biases, the maps' drift, the mounting and the
 * clock. It is solved by Gauss-Newton, while the noise levels are learnt from its residuals.
 */
final class InertialProblem {
  /** Of the world's origin and heading, which nothing observes: metres and radians. */
  private static final double GAUGE_SIGMA = 1e-3;

  /** Of a log scale about its start, for motion that does not determine it. */
  private static final double LOG_SCALE_SIGMA = 1;

  /** The most that one step may change a log scale, a rotation in radians, or the clock. */
  private static final double LONGEST_STEP = 0.3;

  private static final double LONGEST_CLOCK_STEP = 0.02;

  /** The first steps mostly smooth the start, whose residuals say nothing of the noise. */
  private static final int SETTLING_STEPS = 2;

  private final ImuSamples samples;
  private final InertialState start;
  private final CalibrationBelief prior;
  private final DMatrixRMaj whitening;

  /** The prior's biases are those at the start of the data. */
  InertialProblem(ImuSamples samples, InertialState start, CalibrationBelief prior) {
    this.samples = samples;
    this.start = start;
    this.prior = prior;
    whitening = prior.whitening();
  }

  /** Empty if the equations are singular. */
  Optional<InertialFit> solve(NoiseLevels expected, int mostSteps) {
    InertialState state = start;
    NoiseLevels noise = expected;
    for (int steps = 1; ; steps++) {
      EnvelopeSystem system = linearise(state, noise, steps == 1);
      if (!system.factor()) {
        return Optional.empty();
      }
      NoiseLevels learnt = steps > SETTLING_STEPS ? learn(state, noise, system) : noise;
      state = state.plus(shortened(system.step()));
      boolean settled = steps > SETTLING_STEPS + 1 && learnt.distanceTo(noise) < 0.03;
      if (settled || steps == mostSteps) {
        return Optional.of(new InertialFit(state, learnt, system));
      }
      noise = learnt;
    }
  }

  void visit(InertialState state, NoiseSource.Sink sink) {
    // First, so that the rows that touch everything get their full length at once.
    priors(state, sink);
    InertialResiduals.visit(state, samples, sink);
    for (int track = 0; track < state.drift().size(); track++) {
      new VisualResiduals(state, track, sink).visit();
    }
  }

  /** At the start the IMU's residuals are large because the spline is rough, not from knocks. */
  private EnvelopeSystem linearise(InertialState state, NoiseLevels noise, boolean rough) {
    EnvelopeSystem system = new EnvelopeSystem(state.layout().unknowns);
    visit(
        state,
        (source, residual, spread) ->
            system.add(
                residual,
                rough && !source.isVisual()
                    ? 1 / (Math.pow(noise.of(source), 2) * spread)
                    : noise.weight(source, residual, spread)));
    return system;
  }

  private NoiseLevels learn(InertialState state, NoiseLevels noise, EnvelopeSystem system) {
    return noise.learnt(sink -> visit(state, sink), system.leverage());
  }

  private double[] shortened(double[] step) {
    Layout layout = start.layout();
    double excess = Math.abs(step[layout.rigColumn + ImuCalibration.CLOCK]) / LONGEST_CLOCK_STEP;
    double longest = Vec3.of(step, layout.rigColumn + ImuCalibration.ROTATION).norm();
    for (Layout.Chain chain : layout.chains) {
      for (int column : chain.columns()) {
        longest = Math.max(longest, Math.abs(step[column + DriftNode.SCALE]));
      }
    }
    double divisor = Math.max(1, Math.max(excess, longest / LONGEST_STEP));
    return Arrays.stream(step).map(value -> value / divisor).toArray();
  }

  private void priors(InertialState state, NoiseSource.Sink sink) {
    Layout layout = state.layout();
    Residual residual = new Residual();
    int size = ImuCalibration.SIZE;
    double[] error = state.calibration(0).minus(prior.mean());
    DMatrixRMaj ofError = CommonOps_DDRM.identity(size);
    DMatrixRMaj ofLog = SO3.leftJacobianInverse(Vec3.of(error, ImuCalibration.ROTATION).times(-1));
    CommonOps_DDRM.insert(ofLog, ofError, ImuCalibration.ROTATION, ImuCalibration.ROTATION);
    DMatrixRMaj jacobian = CommonOps_DDRM.mult(whitening, ofError, null);
    int biases = ImuCalibration.GYRO_BIAS;
    residual
        .of(CommonOps_DDRM.mult(whitening, DMatrixRMaj.wrap(size, 1, error), null).data)
        .by(layout.biasColumns[0], CommonOps_DDRM.extract(jacobian, 0, size, biases, size))
        .by(layout.rigColumn, CommonOps_DDRM.extract(jacobian, 0, size, 0, biases));
    sink.accept(NoiseSource.PRIOR, residual, 1);

    DriftNode origin = start.drift().get(0).get(0);
    DriftNode now = state.drift().get(0).get(0);
    int column = layout.chains.get(0).columns()[0];
    residual.of(now.place().minus(origin.place())).by(column + DriftNode.PLACE, Mat3.IDENTITY);
    sink.accept(NoiseSource.PRIOR, residual, GAUGE_SIGMA * GAUGE_SIGMA);
    Vec3 turn = origin.mapFromWorld().inverse().times(now.mapFromWorld()).rotationVector();
    double[] ofHeading = Mat3.rightJacobianInverse(turn).row2().toArray();
    residual.of(turn.z()).by(column + DriftNode.ROTATION, DMatrixRMaj.wrap(1, 3, ofHeading));
    sink.accept(NoiseSource.PRIOR, residual, GAUGE_SIGMA * GAUGE_SIGMA);

    for (int n = 0; n < layout.chains.size(); n++) {
      residual
          .of(state.drift().get(n).get(0).logScale() - start.drift().get(n).get(0).logScale())
          .by(layout.chains.get(n).columns()[0] + DriftNode.SCALE, 1);
      sink.accept(NoiseSource.PRIOR, residual, LOG_SCALE_SIGMA * LOG_SCALE_SIGMA);
    }
  }
}
