package org.semidense.mapping.refine;

import java.util.ArrayList;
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

  /** Real pixels are square to a percent. A picture counts as stretched only well beyond that. */
  private static final double LEAST_ASPECT = 0.05;

  /**
   * In standard deviations. A camera that only turns about one axis tells nothing of the aspect.
   */
  private static final double ASPECT_SIGNIFICANCE = 5;

  private final BundleSettings settings = BundleSettings.DEFAULT;
  private final MapState map;
  private final Pinhole camera;
  private final boolean squarePixels;
  private final FramePoser poser;
  private final Optional<ReadoutFinder> readout;
  private WindowSolver windows = WindowSolver.IMAGES_ALONE;
  private List<OpticsUnknown> lastOptics = List.of();

  /** {@code camera} is the frames' working camera. */
  public Refiner(MapState map, FrameLog log, Pinhole camera, boolean findsReadout) {
    this.map = map;
    this.camera = camera;
    squarePixels = Math.abs(camera.fy() / camera.fx() - 1) < LEAST_ASPECT;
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
    ZoomStep.freeAll(problem, ZoomStep.TIGHT);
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
    SharedOptics lens = lens(guessed);
    if (BundleProblem.wholeMap(map, settings).keyframes().isEmpty()) {
      poser.updateAll();
      return 1;
    }
    BundleAdjustment refinement = refineAll(List.of(lens), 8);
    LensCorrection pulled = map.optics();
    boolean doubted =
        !guessed && new Vec3(pulled.zoom(), pulled.shiftX(), pulled.shiftY()).norm() > DOUBTED;
    if (doubted) {
      lens = SharedOptics.lens(settings.guessedLensSigma());
      refinement = refineAll(List.of(lens), 25);
    }
    List<SharedOptics> optics = new ArrayList<>(List.of(lens));
    if ((guessed && !squarePixels) || ((guessed || doubted) && isStretched(lens))) {
      optics.add(SharedOptics.aspect(settings));
      // The second run narrows the kernel, which the first one's poor start had widened.
      refineAll(optics, 25);
      refinement = refineAll(optics, 8);
    }
    readout.ifPresent(finder -> optics.add(SharedOptics.readout(settings)));
    readout.ifPresent(ReadoutFinder::afterInput);
    // They take turns: velocities come from frames, and frames' poses from landmarks.
    for (int round = 0; round < 4 && map.optics().readoutSeconds() != 0; round++) {
      poser.updateAll();
      refinement = refineAll(optics, 3);
    }
    readout.ifPresent(ReadoutFinder::dropIfTooShort);
    poser.updateAll();
    return lens.focalSigma(refinement, map);
  }

  /** Refines the whole map with each keyframe's focal length all but free of the others'. */
  public void loosenZooms(boolean guessed) {
    ofWholeMap(List.of(lens(guessed)), ZoomStep.LOOSE).run(12, 5e-4).commit();
  }

  /** Refines the whole map with the working camera's focal length in every frame. */
  public void holdZoom(boolean guessed) {
    map.holdZoom(camera);
    loosenZooms(guessed);
  }

  private SharedOptics lens(boolean guessed) {
    return guessed
        ? SharedOptics.guessedLens(settings, camera)
        : SharedOptics.lens(settings.givenLensSigma());
  }

  /** Tries a few steps with fy apart from fx, and leaves the map as it is. */
  private boolean isStretched(SharedOptics lens) {
    SharedOptics aspect = SharedOptics.aspect(settings);
    BundleAdjustment trial = ofWholeMap(List.of(lens, aspect), ZoomStep.TIGHT).run(3, 1e-2);
    double found = Math.abs(trial.value(aspect)[0]);
    return found > Math.max(LEAST_ASPECT, ASPECT_SIGNIFICANCE * trial.sigma(aspect, 0));
  }

  private BundleAdjustment ofWholeMap(List<SharedOptics> optics, double zoomWidth) {
    BundleProblem problem = BundleProblem.wholeMap(map, settings);
    for (SharedOptics unknown : optics) {
      problem = problem.free(unknown);
    }
    return new BundleAdjustment(ZoomStep.freeAll(problem, zoomWidth));
  }

  private BundleAdjustment refineAll(List<SharedOptics> optics, int mostSteps) {
    BundleAdjustment refinement = ofWholeMap(optics, ZoomStep.TIGHT);
    refinement.run(mostSteps, 1e-3).commit();
    lastOptics = List.copyOf(optics);
    return refinement;
  }
}
