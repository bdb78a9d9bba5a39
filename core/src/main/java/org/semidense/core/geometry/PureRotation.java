package org.semidense.core.geometry;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The best account of two views by a camera that only turned. The optics are free within a prior,
 * because a wrong lens or a rolling shutter would otherwise pass for parallax.
 *
 * @param parallax the median motion left unexplained, in pixels
 * @param zoom the second view's focal length over the first's
 */
public record PureRotation(SO3 secondFromFirst, Optics optics, double parallax, double zoom) {

  /** The share of the parallax that a real zoom leaves, as its distortion changes. */
  private static final double LEFT_BY_ZOOM = 0.07;

  /** What the corners' noise leaves besides, in pixels. */
  private static final double NOISE = 0.3;

  /** Needs at least one match. The optics stay within two standard deviations of the prior. */
  public static PureRotation fit(List<Match> matches, OpticsPrior prior) {
    return fit(matches, prior, 3);
  }

  /** The same for a camera that may also have zoomed between the views. */
  public static PureRotation fitWithZoom(List<Match> matches, OpticsPrior prior) {
    return fit(matches, prior, 4);
  }

  /**
   * Whether a zoom explains nearly all that this turn leaves of the same matches. A step forward
   * leaves more, unless the scene is one wall that faces the camera, where nothing tells the two
   * apart.
   */
  public boolean leavesOnlyZoom(List<Match> matches, OpticsPrior prior) {
    PureRotation zooming = fitWithZoom(matches, prior);
    return zooming.parallax() < Math.min(parallax / 4, LEFT_BY_ZOOM * parallax + NOISE);
  }

  /** The first {@code moves} unknowns are the rotation and perhaps the zoom's logarithm. */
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
    ToDoubleFunction<double[]> zoom = values -> moves > 3 ? Math.exp(values[3]) : 1;
    var turning = problem(moves, matches, optics, zoom);
    var free = problem(moves + loose.length, matches, optics, zoom);
    double[] values = new double[free.unknowns()];
    for (var fit : List.of(turning, turning, free, free)) {
      values = fit.minimise(values, 0.1 + 2 * Robust.median(fit.lengths(values)), 4);
    }
    return new PureRotation(
        SO3.exp(values),
        optics.apply(values),
        Robust.median(free.lengths(values)),
        zoom.applyAsDouble(values));
  }

  private static SmallFit<double[]> problem(
      int unknowns,
      List<Match> matches,
      Function<double[], Optics> opticsOf,
      ToDoubleFunction<double[]> zoomOf) {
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
          double zoom = zoomOf.applyAsDouble(values);
          for (int i = 0; i < matches.size(); i++) {
            Match match = matches.get(i);
            Vec3 ray = rotation.apply(optics.ray(match.first()));
            optics.residual(
                new Vec3(zoom * ray.x(), zoom * ray.y(), ray.z()), match.second(), out, 2 * i);
          }
        });
  }
}
