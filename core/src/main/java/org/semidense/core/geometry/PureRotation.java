package org.semidense.core.geometry;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.semidense.core.lie.SO3;

/**
 * The best account of two views by a camera that only turned. The optics are free within a prior,
 * because a wrong lens or a rolling shutter would otherwise pass for parallax.
 *
 * @param parallax the median motion left unexplained, in pixels
 */
public record PureRotation(SO3 secondFromFirst, Optics optics, double parallax) {

  /** Needs at least one match. The optics stay within two standard deviations of the prior. */
  public static PureRotation fit(List<Match> matches, OpticsPrior prior) {
    double[] sigmas = prior.sigmas();
    int[] loose =
        IntStream.range(0, Optics.SIZE).filter(i -> sigmas[i] > OpticsPrior.FIXED).toArray();
    Function<double[], Optics> optics =
        values -> {
          double[] step = new double[Optics.SIZE];
          for (int i = 0; i < loose.length; i++) {
            step[loose[i]] = 2 * sigmas[loose[i]] * Math.tanh(values[3 + i]);
          }
          return prior.mean().plus(step);
        };
    var turning = problem(3, matches, optics);
    var free = problem(3 + loose.length, matches, optics);
    double[] values = new double[free.unknowns()];
    for (var fit : List.of(turning, turning, free, free)) {
      values = fit.minimise(values, 0.1 + 2 * Robust.median(fit.lengths(values)), 4);
    }
    return new PureRotation(
        SO3.exp(values), optics.apply(values), Robust.median(free.lengths(values)));
  }

  private static SmallFit<double[]> problem(
      int unknowns, List<Match> matches, Function<double[], Optics> opticsOf) {
    return new SmallFit<>(
        unknowns,
        (values, step) -> {
          double[] moved = values.clone();
          for (int i = 0; i < step.length; i++) {
            moved[i] += Math.max(-1, Math.min(1, step[i]));
          }
          return moved;
        },
        matches.size(),
        (values, out) -> {
          SO3 rotation = SO3.exp(values);
          Optics optics = opticsOf.apply(values);
          for (int i = 0; i < matches.size(); i++) {
            Match match = matches.get(i);
            optics.residual(rotation.apply(optics.ray(match.first())), match.second(), out, 2 * i);
          }
        });
  }
}
