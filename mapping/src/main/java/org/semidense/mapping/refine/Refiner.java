package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Decides what is refined when: a window at each keyframe, and the whole map at the end. */
public final class Refiner {
  private static final int WINDOW = 5;

  /** A calibration that the images pull this far is no better than a guess. */
  private static final double DOUBTED = 0.025;

  private final BundleSettings settings = BundleSettings.DEFAULT;
  private final MapState map;
  private final FramePoser poser;
  private final Optional<ReadoutFinder> readout;
  private WindowSolver windows = WindowSolver.IMAGES_ALONE;
  private List<OpticsUnknown> lastOptics = List.of();

  /** {@code camera} is the frames' working camera. */
  public Refiner(MapState map, FrameLog log, Pinhole camera, boolean findsReadout) {
    this.map = map;
    poser = new FramePoser(map, log, camera);
    readout =
        findsReadout ? Optional.of(new ReadoutFinder(map, log, poser, camera)) : Optional.empty();
  }

  /** Refines a new keyframe with the most recent of those that it shares landmarks with. */
  public void refineAround(Node newest) {
    adjustWindow(newest, 3, 0.02);
    readout.ifPresent(ReadoutFinder::afterKeyframe);
  }

  /** The same from poses that may be well off, until it has converged. */
  public void settleAround(Node newest) {
    adjustWindow(newest, 10, 0.003);
  }

  private void adjustWindow(Node newest, int mostSteps, double tolerance) {
    List<Integer> around =
        map.around(newest.id(), 1).stream().sorted(Comparator.reverseOrder()).toList();
    // The oldest stays fixed, and so does the keyframe that a map began with.
    List<Integer> window = around.stream().limit(Math.min(WINDOW, around.size() - 1)).toList();
    if (map.optics().readoutSeconds() != 0) {
      around.forEach(id -> poser.updateMotion(map.node(id)));
    }
    if (!window.isEmpty()) {
      windows.solve(new BundleProblem(map, settings, window), mostSteps, tolerance);
    }
  }

  /** From now on. */
  public void solveWindowsBy(WindowSolver solver) {
    windows = solver;
  }

  public FramePoser poser() {
    return poser;
  }

  /** Frees the optics that {@link #finish} refined. */
  public void freeOptics(BundleProblem problem) {
    lastOptics.stream()
        .filter(
            part ->
                part.firstParameter() != LensCorrection.READOUT
                    || map.optics().readoutSeconds() != 0)
        .forEach(problem::free);
  }

  /** Bounds the memory of a long run. */
  public void settleOldFrames() {
    poser.settleOldest();
  }

  /**
   * Refines every keyframe and the lens, and poses every frame again. Even a given calibration is
   * seldom right to the last percent, and that percent makes most of the drift in a turn.
   *
   * @param guessed whether the lens was only estimated, and may move further
   * @return the standard deviation of the focal length, as a share of it
   */
  public double finish(boolean guessed) {
    SharedOptics lens =
        SharedOptics.lens(guessed ? settings.guessedLensSigma() : settings.givenLensSigma());
    if (BundleProblem.wholeMap(map, settings).keyframes().isEmpty()) {
      poser.updateAll();
      return 1;
    }
    BundleAdjustment refinement = refineAll(lens, false, 8);
    LensCorrection pulled = map.optics();
    if (!guessed && new Vec3(pulled.zoom(), pulled.shiftX(), pulled.shiftY()).norm() > DOUBTED) {
      lens = SharedOptics.lens(settings.guessedLensSigma());
      refinement = refineAll(lens, false, 25);
    }
    readout.ifPresent(ReadoutFinder::afterInput);
    // They take turns: velocities come from frames, and frames' poses from landmarks.
    for (int round = 0; round < 4 && map.optics().readoutSeconds() != 0; round++) {
      poser.updateAll();
      refinement = refineAll(lens, readout.isPresent(), 3);
    }
    readout.ifPresent(ReadoutFinder::dropIfTooShort);
    poser.updateAll();
    return refinement.sigma(lens, LensCorrection.ZOOM);
  }

  private BundleAdjustment refineAll(SharedOptics lens, boolean withReadout, int mostSteps) {
    BundleProblem problem = BundleProblem.wholeMap(map, settings).free(lens);
    BundleAdjustment refinement =
        new BundleAdjustment(withReadout ? problem.free(SharedOptics.readout(settings)) : problem);
    refinement.run(mostSteps, 1e-3).commit();
    lastOptics = refinement.optics();
    return refinement;
  }
}
