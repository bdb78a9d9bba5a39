package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/** Robust Gauss-Newton over the world, the body and the clock together. */
final class JointFit {
  private static final int MAX_ITERATIONS = 30;

  /** The errors are compared this many seconds apart to tell drift from noise. */
  private static final double DRIFT_SECONDS = 0.5;

  /** The scatter between this many stretches of time gives the standard deviations. */
  private static final int STRETCHES = 20;

  /** No step turns by more radians, or changes the scale's logarithm by more. */
  private static final double MAX_STEP = 0.3;

  /** In radians, and as a share of the path's size: errors below this count as none. */
  private static final double LEAST_SIGMA = 1e-5;

  private final Matcher matcher;
  private final int[] indices;
  private final Alignment alignment;
  private final boolean offsetIsFree;
  private final Vec3 pivot;
  private final double size;
  private final int lag;
  private final double velocitySeconds;

  /** The poses at {@code indices} must have partners at {@code offset}. */
  JointFit(
      Matcher matcher, int[] indices, double offset, Alignment alignment, boolean offsetIsFree) {
    this.matcher = matcher;
    this.indices = indices;
    this.alignment = alignment;
    this.offsetIsFree = offsetIsFree;
    Trajectory truth = StampPair.toPairs(matcher.at(indices, offset)).truth();
    Spread spread = Spread.of(truth);
    this.pivot = spread.centre();
    this.size = spread.isPoint() ? 1 : Math.sqrt(spread.variance());
    this.lag = (int) Math.max(1, DRIFT_SECONDS / new Interpolator(truth).interval());
    this.velocitySeconds = Math.max(0.03, matcher.denserInterval());
  }

  Rig solve(Registration start, ClockSearch.Doubts doubts) {
    Registration fit = refine(start, List.of());
    Undetermined undetermined = undetermined(fit);
    if (!undetermined.lever().isEmpty()) {
      fit = refine(fit, undetermined.lever());
    }
    double[] sigmas = sigmas(fit, undetermined.lever());
    SO3 q = fit.body().rotation();
    SO3 usualSign = q.w() >= 0 ? q : new SO3(-q.x(), -q.y(), -q.z(), -q.w());
    return new Rig(
        new SE3(usualSign, fit.body().translation()),
        Vec3.of(sigmas, Registration.LEVER),
        Vec3.of(sigmas, Registration.BODY_ROTATION),
        fit.offset(),
        sigmas[Registration.OFFSET],
        undetermined,
        doubts.rivalOffset(),
        doubts.poorMatch());
  }

  private Registration refine(Registration start, List<Vec3> pinned) {
    Registration fit = start;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double[] step = Registration.step(total(stretches(errors(fit), true), fit, pinned));
      double turn =
          Math.max(
              Vec3.of(step, Registration.WORLD_ROTATION).norm(),
              Vec3.of(step, Registration.BODY_ROTATION).norm());
      double reach =
          Math.max(
              Math.max(turn, Math.abs(step[Registration.SCALE])) / MAX_STEP,
              Math.abs(step[Registration.OFFSET]) / velocitySeconds);
      Registration next =
          fit.plus(Arrays.stream(step).map(x -> x / Math.max(1, reach)).toArray(), pivot);
      if (!Double.isFinite(reach)
          || 2 * matcher.at(indices, next.offset()).size() < indices.length) {
        break;
      }
      fit = next;
      if (reach < 1e-4 && Vec3.of(step, Registration.LEVER).norm() < 1e-5) {
        break;
      }
    }
    return fit;
  }

  private record Errors(ErrorSeries positions, ErrorSeries rotations) {}

  private Errors errors(Registration fit) {
    Errors errors = new Errors(new ErrorSeries(LEAST_SIGMA * size), new ErrorSeries(LEAST_SIGMA));
    for (int index : indices) {
      StampPair match = matcher.at(index, fit.offset());
      if (match != null) {
        DMatrixRMaj position = fit.positionJacobian(match, pivot);
        DMatrixRMaj rotation = Registration.rotationJacobian(match);
        if (offsetIsFree) {
          setVelocities(fit, index, position, rotation);
        }
        errors.positions().add(fit.positionError(match), position);
        errors.rotations().add(fit.rotationError(match), rotation);
      }
    }
    return errors;
  }

  /**
   * The offset's columns, from a sample or more to each side. The slope between the two nearest
   * samples shares their noise, and would draw the offset to the middle, where that noise is least.
   */
  private void setVelocities(
      Registration fit, int index, DMatrixRMaj position, DMatrixRMaj rotation) {
    StampPair early = matcher.at(index, fit.offset() - velocitySeconds);
    StampPair late = matcher.at(index, fit.offset() + velocitySeconds);
    if (early != null && late != null) {
      double perSecond = 0.5 / velocitySeconds;
      Vec3 move = fit.positionError(late).minus(fit.positionError(early));
      Vec3 turn = fit.rotationError(late).minus(fit.rotationError(early));
      Registration.setColumn(position, Registration.OFFSET, move.times(perSecond));
      Registration.setColumn(rotation, Registration.OFFSET, turn.times(perSecond));
    }
  }

  private List<NormalEquations> stretches(Errors errors, boolean whiten) {
    List<NormalEquations> stretches =
        Stream.generate(() -> new NormalEquations(Registration.SIZE)).limit(STRETCHES).toList();
    for (ErrorSeries series : List.of(errors.positions(), errors.rotations())) {
      (whiten ? series.whitened(lag) : series).addTo(stretches);
    }
    return stretches;
  }

  private NormalEquations total(
      List<NormalEquations> stretches, Registration fit, List<Vec3> pinned) {
    NormalEquations total = new NormalEquations(Registration.SIZE);
    stretches.forEach(total::add);
    for (Vec3 direction : pinned) {
      // Pulls the lever's part along it to zero, harder than any data could.
      double[] row = new double[Registration.SIZE];
      System.arraycopy(direction.toArray(), 0, row, Registration.LEVER, 3);
      total.add(row, direction.dot(fit.body().translation()), 1e3 * total.hessian(0, 0));
    }
    Registration.hold(total, alignment, offsetIsFree);
    return total;
  }

  private Undetermined undetermined(Registration fit) {
    Errors errors = errors(fit);
    DMatrixRMaj perPair = total(stretches(errors, false), fit, List.of()).covariance();
    CommonOps_DDRM.scale(indices.length, perPair);
    return Undetermined.of(perPair, errors.positions().sigma(), errors.rotations().sigma());
  }

  /**
   * The larger of two estimates: the inverse Hessian's, which takes the errors as independent, and
   * the scatter of the steps that single stretches of time ask for, which does not.
   */
  private double[] sigmas(Registration fit, List<Vec3> pinned) {
    List<NormalEquations> stretches = stretches(errors(fit), true);
    DMatrixRMaj covariance = total(stretches, fit, pinned).covariance();
    double[] scatter = new double[Registration.SIZE];
    for (NormalEquations stretch : stretches) {
      double[] step = CommonOps_DDRM.mult(covariance, stretch.gradient(), null).data;
      Arrays.setAll(scatter, i -> scatter[i] + step[i] * step[i] * STRETCHES / (STRETCHES - 1));
    }
    return IntStream.range(0, Registration.SIZE)
        .mapToDouble(i -> Math.sqrt(Math.max(covariance.get(i, i), scatter[i])))
        .toArray();
  }
}
