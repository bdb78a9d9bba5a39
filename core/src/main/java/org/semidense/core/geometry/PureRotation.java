package org.semidense.core.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The best account of two views by a camera that only turned. The optics are free within a prior,
 * because a wrong lens or a rolling shutter would otherwise pass for parallax.
 *
 * @param parallax the median motion left unexplained, in pixels
 * @param meanParallax its mean, which a few near things in front of a wall raise too
 * @param zoomMotion how far a zoom moved the mean corner, in pixels
 */
public record PureRotation(
    SO3 secondFromFirst, Optics optics, double parallax, double meanParallax, double zoomMotion) {

  /** The share of the parallax that a real zoom leaves, as its distortion changes. */
  private static final double LEFT_BY_ZOOM = 0.07;

  /** What the corners' noise leaves besides, in pixels. */
  private static final double NOISE = 0.3;

  /** Needs at least one match. The optics stay within two standard deviations of the prior. */
  public static PureRotation fit(List<Match> matches, OpticsPrior prior) {
    return fit(matches, prior, 3);
  }

  /** The same for a lens that may also have zoomed, which changes its distortion too. */
  public static PureRotation fitWithZoom(List<Match> matches, OpticsPrior prior) {
    return fit(matches, prior, 5);
  }

  /** Whether a zoom explains nearly all that this turn leaves of the same matches. */
  public boolean leavesMostlyZoom(List<Match> matches, OpticsPrior prior) {
    return fitWithZoom(matches, prior).parallax()
        < Math.min(parallax / 4, LEFT_BY_ZOOM * parallax + NOISE);
  }

  /** The first {@code moves} unknowns are the rotation, and perhaps a zoom and its radial term. */
  private static PureRotation fit(List<Match> matches, OpticsPrior prior, int moves) {
    double[] sigmas = prior.sigmas();
    int[] loose =
        IntStream.range(0, Optics.SIZE).filter(i -> sigmas[i] > OpticsPrior.FIXED).toArray();
    Function<double[], Optics> optics =
        values -> {
          double[] step = new double[Optics.SIZE];
          for (int i = 0; i < loose.length; i++) {
            step[loose[i]] = 2 * sigmas[loose[i]] * Math.tanh(values[moves + i]);
          }
          return prior.mean().plus(step);
        };
    var turning = problem(moves, matches, optics, moves > 3);
    var free = problem(moves + loose.length, matches, optics, moves > 3);
    double[] values = new double[free.unknowns()];
    for (var fit : List.of(turning, turning, free, free)) {
      values = fit.minimise(values, 0.1 + 2 * Robust.median(fit.lengths(values)), 4);
    }
    double[] left = free.lengths(values);
    return new PureRotation(
        SO3.exp(values),
        optics.apply(values),
        Robust.median(left),
        Arrays.stream(left).average().orElseThrow(),
        moves > 3 ? Math.abs(values[3]) * meanRadius(matches) : 0);
  }

  private static double meanRadius(List<Match> matches) {
    return matches.stream()
        .flatMap(match -> Stream.of(match.first(), match.second()))
        .mapToDouble(spot -> Math.hypot(spot.x(), spot.y()))
        .average()
        .orElseThrow();
  }

  private static SmallFit<double[]> problem(
      int unknowns, List<Match> matches, Function<double[], Optics> opticsOf, boolean zooms) {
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
          Optics second =
              zooms
                  ? optics.plus(Arrays.copyOf(new double[] {values[3], values[4]}, Optics.SIZE))
                  : optics;
          for (int i = 0; i < matches.size(); i++) {
            Match match = matches.get(i);
            Vec3 ray = rotation.apply(optics.ray(match.first()));
            second.residual(ray, match.second(), out, 2 * i);
          }
        });
  }
}
