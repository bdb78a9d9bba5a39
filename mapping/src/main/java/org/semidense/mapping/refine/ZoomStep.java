package org.semidense.mapping.refine;

import java.util.List;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixRMaj;
import org.semidense.mapping.state.Node;

/**
 * Ties the focal lengths of two keyframes that follow each other. A lens mostly rests, so the error
 * is their logarithmic difference under a Cauchy kernel: a slight one is pulled to zero, and a real
 * zoom is left alone.
 *
 * @param width of the kernel, and about the standard deviation of a difference within it
 */
record ZoomStep(int earlier, int later, double width, BundleSettings settings) implements Factor {
  /** Tracking leaves the focal length of a lens at rest about this far off. */
  static final double TIGHT = 0.003;

  /** A zoom that tracking missed would stay at the bottom of a tight kernel, so this goes first. */
  static final double LOOSE = 0.05;

  /** Frees the focal length of each of this recording's keyframes but the first. */
  static BundleProblem freeAll(BundleProblem problem, double width) {
    return free(problem, width, id -> true);
  }

  /** The same for the keyframes whose poses are free. */
  static BundleProblem freeWithPoses(BundleProblem problem, double width) {
    return free(problem, width, problem.keyframes()::contains);
  }

  private static BundleProblem free(BundleProblem problem, double width, IntPredicate freed) {
    List<Integer> own = problem.map.nodes().stream().filter(Node::isOwn).map(Node::id).toList();
    for (int i = 1; i < own.size(); i++) {
      if (freed.test(own.get(i))) {
        problem
            .free(new KeyframeZoom(own.get(i)))
            .add(new ZoomStep(own.get(i - 1), own.get(i), width, problem.settings));
      }
    }
    return problem;
  }

  @Override
  public LinearFactor linearise(BundleState state) {
    double step = (logFocal(state, later) - logFocal(state, earlier)) / width;
    // The root of the kernel's cost, so that the solver's squares add up to that cost.
    double error = Math.copySign(Math.sqrt(Math.log1p(step * step)), step);
    double slope = error == 0 ? 1 : step / (1 + step * step) / error;
    return new LinearFactor(new double[] {width * error}, settings.weight(1.5 * width))
        .by(new KeyframeZoom(earlier), derivative(state, earlier, -slope))
        .by(new KeyframeZoom(later), derivative(state, later, slope));
  }

  private static double logFocal(BundleState state, int id) {
    double stretch = KeyframeZoom.stretch(state.map(), state.get(new KeyframeZoom(id)));
    return Math.log(state.map().node(id).keyframe().camera().fx() / stretch);
  }

  private static DMatrixRMaj derivative(BundleState state, int id, double byLogFocal) {
    double stretch = 1 + state.map().optics().zoom() + state.get(new KeyframeZoom(id))[0];
    return DMatrixRMaj.wrap(1, 1, new double[] {-byLogFocal / stretch});
  }
}
