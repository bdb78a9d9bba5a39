package org.semidense.mapping.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Landmarks;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Decides what is refined when: a window at each keyframe, and the whole map at the end. */
public final class Refiner {
  private static final int WINDOW = 5;

  /** A share of a keyframe's observations. Most scenes have twice as many. */
  private static final double FEW_CORNERS = 0.3;

  /** A window that knows its latest focal length less well, as a share of it, leaves it alone. */
  private static final double ZOOM_SIGMA = 0.008;

  /** A calibration that the images pull this far is no better than a guess. */
  private static final double DOUBTED = 0.025;

  /** Real pixels are square to a percent. A picture counts as stretched only well beyond that. */
  private static final double LEAST_ASPECT = 0.05;

  /**
   * In standard deviations. A camera that only turns about one axis tells nothing of the aspect.
   */
  private static final double ASPECT_SIGNIFICANCE = 5;

  /** In seconds: a hundredth of a usual readout. */
  private static final double SETTLED_READOUT = 2e-4;

  private final BundleSettings settings = BundleSettings.DEFAULT;
  private final MapState map;
  private final Pinhole camera;
  private final boolean squarePixels;
  private final FramePoser poser;
  private final Optional<ReadoutFinder> readout;
  private WindowSolver windows = WindowSolver.IMAGES_ALONE;
  private List<SharedOptics> lastOptics = List.of();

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
    window(newest).ifPresent(problem -> windows.solve(problem, 3, 0.02));
    readout.ifPresent(ReadoutFinder::afterKeyframe);
  }

  /**
   * The same from poses that may be well off, until it has converged. Once the lens has zoomed, the
   * focal lengths may be off too.
   */
  public void settleAround(Node newest) {
    looseWindow(newest)
        .ifPresent(problem -> new BundleAdjustment(problem.byCorners()).run(6, 0.003).commit());
    Triangulation.redo(map, map.around(newest.id(), 1));
    looseWindow(newest).ifPresent(problem -> windows.solve(problem, 10, 0.003));
  }

  /**
   * Over flat ground the focal lengths are barely held, and a slight bias would run away with them.
   */
  private Optional<BundleProblem> looseWindow(Node newest) {
    if (!map.frames().hasZoomed()) {
      return window(newest);
    }
    return window(newest)
        .map(problem -> ZoomStep.freeWithPoses(problem, ZoomStep.LOOSE))
        .filter(Refiner::determinesZoom)
        .or(() -> window(newest));
  }

  private static boolean determinesZoom(BundleProblem window) {
    KeyframeZoom latest = new KeyframeZoom(window.keyframes().get(0));
    return window.column(latest) >= 0
        && new BundleAdjustment(window).run(1, 1).sigma(latest, 0) < ZOOM_SIGMA;
  }

  /**
   * After {@link #finish}, where edges rule some view: refines the whole map again from where its
   * corners alone put it, and keeps that if it fits better.
   */
  public void restartFromCorners() {
    if (map.nodes().stream().noneMatch(Refiner::isRuledByEdges)) {
      return;
    }
    Runnable undo = map.checkpoint();
    double before = BundleAdjustment.reprojectionCost(map);
    adjustByCorners(12);
    Triangulation.redo(map, map.nodes().stream().map(Node::id).toList());
    refineAll(lastOptics, 8);
    if (BundleAdjustment.reprojectionCost(map) < before) {
      poser.updateAll();
    } else {
      undo.run();
    }
  }

  void adjustByCorners(int mostSteps) {
    new BundleAdjustment(withZooms(ofWholeMap(List.of())).byCorners())
        .run(mostSteps, 2e-4)
        .commit();
  }

  private static boolean isRuledByEdges(Node host) {
    int all = 0;
    int corners = 0;
    for (Landmarks.Seen seen : host.landmarks().seenIn()) {
      all += seen.observations().size();
      corners += seen.observations().corners();
    }
    return corners < FEW_CORNERS * all;
  }

  private Optional<BundleProblem> window(Node newest) {

    List<Integer> around =
        map.around(newest.id(), 1).stream().sorted(Comparator.reverseOrder()).toList();
    // The oldest stays fixed, and so does the keyframe that a map began with.
    List<Integer> window = around.stream().limit(Math.min(WINDOW, around.size() - 1)).toList();
    if (map.optics().rolls()) {
      around.forEach(id -> poser.updateMotion(map.node(id)));
    }
    return window.isEmpty()
        ? Optional.empty()
        : Optional.of(new BundleProblem(map, settings, window));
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
        .filter(part -> part.firstParameter() != LensCorrection.READOUT || map.optics().rolls())
        .forEach(problem::free);
    withZooms(problem);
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
    if (map.optics().rolls()) {
      refinement = refineRolling(optics);
    }
    readout.ifPresent(ReadoutFinder::dropIfTooShort);
    poser.updateAll();
    return lens.focalSigma(refinement, map);
  }

  /**
   * Frames and keyframes take turns: velocities come from frames, and their poses from landmarks.
   */
  private BundleAdjustment refineRolling(List<SharedOptics> optics) {
    poser.updateAll();
    BundleAdjustment refinement = refineAll(optics, 3);
    for (int round = 1; round < 4 && map.optics().rolls(); round++) {
      double before = map.optics().readoutSeconds();
      poser.updateMotions();
      refinement = refineAll(optics, 3);
      if (Math.abs(map.optics().readoutSeconds() - before) < SETTLED_READOUT) {
        break;
      }
    }
    return refinement;
  }

  /** Refines the whole map with each keyframe's focal length all but free of the others'. */
  public void loosenZooms(boolean guessed) {
    withLooseZooms(guessed).run(12, 5e-4).commit();
  }

  /** The share of the cost that the focal lengths would remove in a first step of that. */
  public double gainOfZooms(boolean guessed) {
    return withLooseZooms(guessed)
        .share(
            map.nodes().stream()
                .filter(Node::isOwn)
                .skip(1)
                .map(node -> new KeyframeZoom(node.id()))
                .toList());
  }

  /** Refines the whole map with the working camera's focal length in every frame. */
  public void holdZoom(boolean guessed) {
    map.holdZoom(camera);
    new BundleAdjustment(ofWholeMap(List.of(lens(guessed)))).run(12, 5e-4).commit();
  }

  private BundleAdjustment withLooseZooms(boolean guessed) {
    return new BundleAdjustment(
        ZoomStep.freeAll(ofWholeMap(List.of(lens(guessed))), ZoomStep.LOOSE));
  }

  private SharedOptics lens(boolean guessed) {
    return guessed
        ? SharedOptics.guessedLens(settings, camera)
        : SharedOptics.lens(settings.givenLensSigma());
  }

  /** Tries a few steps with fy apart from fx, and leaves the map as it is. */
  private boolean isStretched(SharedOptics lens) {
    SharedOptics aspect = SharedOptics.aspect(settings);
    BundleAdjustment trial =
        new BundleAdjustment(withZooms(ofWholeMap(List.of(lens, aspect)))).run(3, 1e-2);
    double found = Math.abs(trial.value(aspect)[0]);
    return found > Math.max(LEAST_ASPECT, ASPECT_SIGNIFICANCE * trial.sigma(aspect, 0));
  }

  private BundleProblem ofWholeMap(List<SharedOptics> optics) {
    BundleProblem problem = BundleProblem.wholeMap(map, settings);
    optics.forEach(problem::free);
    return problem;
  }

  private BundleProblem withZooms(BundleProblem problem) {
    return map.frames().hasZoomed() ? ZoomStep.freeAll(problem, ZoomStep.TIGHT) : problem;
  }

  private BundleAdjustment refineAll(List<SharedOptics> optics, int mostSteps) {
    BundleAdjustment refinement = new BundleAdjustment(withZooms(ofWholeMap(optics)));

    refinement.run(mostSteps, 1e-3).commit();
    lastOptics = List.copyOf(optics);
    return refinement;
  }
}
