package org.semidense.core.solve;

import java.util.Optional;
import java.util.function.Function;

/**
 * Damped Gauss-Newton: tries the step {@code -(H + damping diag(H))^-1 g}, keeps it only if it
 * lowers the cost, and lowers or raises the damping accordingly. The components are the schedule of
 * the damping, which each problem sets to suit how nonlinear it is.
 *
 * @param first the damping of the first trial
 * @param afterFailure the least damping after a trial that failed
 * @param raise multiplies the damping after a trial that failed
 * @param lower divides it after a trial that was kept
 */
public record LevenbergMarquardt(double first, double afterFailure, double raise, double lower) {

  /** A problem's normal equations at one state. */
  public interface Linearised<S> {
    /** Empty if the equations give no step with this damping. */
    Optional<Trial<S>> tryStep(double damping);
  }

  /**
   * Where a step leads.
   *
   * @param gain by how much it lowers the cost
   * @param last whether the search ends here, with this step or without it
   */
  public record Trial<S>(S state, double gain, boolean last) {

    /** A trial that is the last if it lowers the cost by less than {@code share} of it. */
    public static <S> Trial<S> of(S state, double costBefore, double cost, double share) {
      double gain = costBefore - cost;
      return new Trial<>(state, gain, gain > 0 && gain < share * costBefore);
    }

    /** Never for a cost that is NaN, which fails every comparison. */
    public boolean isKept() {
      return gain > 0;
    }
  }

  /** {@code linearise} is called for the start, and for each kept state that is stepped from. */
  public <S> S minimise(S start, int mostTrials, Function<S, Linearised<S>> linearise) {
    S state = start;
    Linearised<S> equations = null;
    double damping = first;
    for (int count = 0; count < mostTrials; count++) {
      if (equations == null) {
        equations = linearise.apply(state);
      }
      Trial<S> trial = equations.tryStep(damping).orElse(null);
      if (trial != null && trial.isKept()) {
        state = trial.state();
        equations = null;
        damping /= lower;
      } else {
        damping = Math.max(afterFailure, damping * raise);
      }
      if (trial != null && trial.last()) {
        break;
      }
    }
    return state;
  }
}
