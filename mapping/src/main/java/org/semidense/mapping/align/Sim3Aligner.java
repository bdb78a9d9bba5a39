package org.semidense.mapping.align;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;

/**
 * Measures the similarity between two keyframes by aligning each to the other, coarse to fine. The
 * two directions rest on different depths, so their agreement is a check, and their fusion is
 * better than either. It keeps no state, so threads may share one.
 */
public final class Sim3Aligner {
  private static final Sim3AlignerSettings SETTINGS = Sim3AlignerSettings.DEFAULT;

  /** By level, from the finest that is used: the cells that give a point each, and the steps. */
  private static final int[] CELLS = {3000, 1200, 600, 400, 400};

  private static final int[] ITERATIONS = {12, 16, 20, 20, 20};

  /** The reverse direction starts from the forward result, this far above its finest level. */
  private static final int REVERSE_LEVELS = 1;

  /** One direction's result. The covariance is of a step applied on the left. */
  private record Result(Sim3 targetFromSource, DMatrixRMaj covariance, Fit fit) {}

  private final RowTimes rows;

  /** The rows are for keyframes that do not know their own. */
  public Sim3Aligner(RowTimes rows) {
    this.rows = rows;
  }

  /** The constraint, or nothing if the keyframes do not clearly show one place near the guess. */
  public Optional<Sim3Measurement> align(
      Keyframe from, Pyramid fromImage, Keyframe to, Pyramid toImage, Sim3 fromFromToGuess) {

    ViewPyramid fromViews = new ViewPyramid(from, fromImage, rows);
    ViewPyramid toViews = new ViewPyramid(to, toImage, rows);
    Result forward = oneWay(fromViews, toViews, fromFromToGuess.inverse(), fromViews.coarsest());
    if (forward == null) {
      return Optional.empty();
    }
    int level = Math.min(toViews.coarsest(), toViews.finest() + REVERSE_LEVELS);
    Result reverse = oneWay(toViews, fromViews, forward.targetFromSource().inverse(), level);
    return reverse == null ? Optional.empty() : fuse(forward, reverse);
  }

  private static @Nullable Result oneWay(
      ViewPyramid source, ViewPyramid target, Sim3 guess, int firstLevel) {
    Sim3 pose = guess;
    for (int level = firstLevel; ; level--) {
      int above = level - source.finest();
      KeyframeLevel view = source.level(level);
      LevelSolver solver = new LevelSolver(new Points(view, CELLS[above]), target.levelLike(view));
      // Changed light can lead the coarse levels away from a guess that was good.
      double guessed = level == firstLevel ? 0 : solver.fitAt(guess).texture();
      if (solver.fitAt(pose).texture() < guessed) {
        solver.fitAt(guess);
      }
      Fit fit = solver.solve(ITERATIONS[above]);
      if (level == source.coarsest() && fit.texture() < SETTINGS.settledTexture()) {
        fit = solveFromBestShift(solver, guess, fit, ITERATIONS[above]);
      }
      pose = solver.warp().estimate().targetFromSource();

      if (fit.overlap() < SETTINGS.leastOverlap() / 2
          || (above <= 2 && fit.texture() < SETTINGS.hopelessTexture())) {
        return null;
      }
      if (above == 0) {
        if (!isGood(fit)) {
          return null;
        }
        DMatrixRMaj covariance =
            CommonOps_DDRM.extract(solver.warp().linearise().covariance(), 0, 7, 0, 7);
        CommonOps_DDRM.scale(SETTINGS.overconfidence(), covariance);
        return new Result(pose, covariance, fit);
      }
    }
  }

  /** Starts again from the guess's best shift, and keeps the better of the two results. */
  private static Fit solveFromBestShift(LevelSolver solver, Sim3 guess, Fit first, int iterations) {
    Sim3 firstPose = solver.warp().estimate().targetFromSource();
    solver.fitAt(guess);
    solver.fitAt(ShiftSearch.bestPose(solver.warp()));
    Fit second = solver.solve(iterations);
    return second.texture() > first.texture() ? second : solver.fitAt(firstPose);
  }

  private static boolean isGood(Fit fit) {
    return fit.overlap() >= SETTINGS.leastOverlap()
        && fit.texture() >= SETTINGS.leastTexture()
        && fit.spread() >= SETTINGS.leastSpread()
        && fit.depth() >= SETTINGS.leastDepth();
  }

  /** The product of the two directions' Gaussians in the frame of {@code to}, if they agree. */
  private static Optional<Sim3Measurement> fuse(Result forward, Result reverse) {
    Sim3 toFromFrom = forward.targetFromSource();
    DMatrixRMaj adjoint = toFromFrom.adjoint();
    DMatrixRMaj first = forward.covariance();
    DMatrixRMaj second =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(adjoint, reverse.covariance(), null), adjoint, null);
    DMatrixRMaj gap = new DMatrixRMaj(toFromFrom.times(reverse.targetFromSource()).log());
    DMatrixRMaj weightedGap =
        CommonOps_DDRM.mult(inverse(CommonOps_DDRM.add(first, second, null)), gap, null);
    double disagreement = CommonOps_DDRM.dot(gap, weightedGap);

    if (!(disagreement < SETTINGS.agreement())) {
      return Optional.empty();
    }
    Sim3 correction = Sim3.exp(CommonOps_DDRM.mult(first, weightedGap, null).data);
    return Optional.of(
        new Sim3Measurement(
            toFromFrom.inverse().times(correction),
            CommonOps_DDRM.add(inverse(first), inverse(second), null).data,
            Math.min(forward.fit().overlap(), reverse.fit().overlap())));
  }

  /** Exactly symmetric, and all NaN if the covariance is not positive definite. */
  private static DMatrixRMaj inverse(DMatrixRMaj covariance) {
    DMatrixRMaj inverse = covariance.createLike();
    if (!CommonOps_DDRM.invertSPD(covariance, inverse)) {
      inverse.fill(Double.NaN);
    }
    CommonOps_DDRM.symmLowerToFull(inverse);
    return inverse;
  }
}
