package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.core.store.Neighbourhood;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.Optics;

/**
 * Decides what is refined when: a window at each keyframe, and the whole map early on and at the
 * end.
 */
public final class Refiner {
  private static final int WINDOW = 5;

  /** At these counts of keyframes the whole map is refined, and the readout looked for. */
  private static final List<Integer> MILESTONES = List.of(8, 20);

  /** A rolling shutter is believed only if it explains this share of the cost. */
  private static final double READOUT_GAIN = 0.04;

  /** No sensor that rolls is read faster than this, in seconds. */
  private static final double LEAST_READOUT = 0.002;

  /** A calibration that the images pull this far is no better than a guess. */
  private static final double DOUBTED = 0.025;

  /** A larger map has had its chances to show one. */
  private static final int MOST_KEYFRAMES_FOR_READOUT = 300;

  /** Frames beyond this many are posed for good, and their sightings dropped. */
  private static final int SIGHTED_FRAMES = 3000;

  private final MapState map;
  private final FrameLog log;
  private final FramePoser poser;
  private final boolean findsReadout;
  private int settledFrames;
  private int ownKeyframes;

  /** {@code camera} is the frames' working camera. */
  public Refiner(MapState map, FrameLog log, Pinhole camera, boolean findsReadout) {
    this.map = map;
    this.log = log;
    this.findsReadout = findsReadout;
    poser = new FramePoser(map, log, camera);
  }

  /** Refines a new keyframe with the most recent of those that it shares landmarks with. */
  public void refineAround(Node newest) {
    List<Integer> around =
        Neighbourhood.of(map.neighbours(), newest.id(), 1).stream()
            .sorted(Comparator.reverseOrder())
            .toList();
    // The oldest stays fixed, and so does the keyframe that a map began with.
    List<Integer> window = around.stream().limit(Math.min(WINDOW, around.size() - 1)).toList();
    if (map.optics.readoutSeconds() != 0) {
      around.forEach(id -> updateMotion(map.node(id)));
    }
    if (!window.isEmpty()) {
      refine(new Unknowns(window, Unknowns.HELD, false), 3, 0.02).commit();
    }
    if (MILESTONES.contains(++ownKeyframes) && findsReadout) {
      lookForReadout();
    }
  }

  /** Bounds the memory of a long run. */
  public void settleOldFrames() {
    if (log.frames().size() - settledFrames > SIGHTED_FRAMES) {
      poser.repose(settledFrames, settledFrames + SIGHTED_FRAMES / 10, true);
      settledFrames += SIGHTED_FRAMES / 10;
    }
  }

  /**
   * Refines every keyframe and the lens, and poses every frame again. Even a given calibration is
   * seldom right to the last percent, and that percent makes most of the drift in a turn.
   *
   * @param guessed whether the lens was only estimated, and may move further
   * @return the standard deviation of the focal length, as a share of it
   */
  public double finish(boolean guessed) {
    if (movable().isEmpty()) {
      updateMotions();
      return 1;
    }
    double lens = guessed ? Unknowns.GUESSED_LENS : Unknowns.GIVEN_LENS;
    Refinement refinement = refine(new Unknowns(movable(), lens, false), 8, 1e-3);
    refinement.commit();
    Optics pulled = map.optics;
    if (!guessed && new Vec3(pulled.zoom(), pulled.shiftX(), pulled.shiftY()).norm() > DOUBTED) {
      lens = Unknowns.GUESSED_LENS;
      refinement = refine(new Unknowns(movable(), lens, false), 25, 1e-3);
      refinement.commit();
    }
    if (findsReadout
        && map.optics.readoutSeconds() == 0
        && ownKeyframes < MOST_KEYFRAMES_FOR_READOUT) {
      tryReadout();
    }
    // Keyframes and frames take turns: velocities come from frames, and frames' poses from
    // landmarks.
    for (int round = 0; round < 4 && map.optics.readoutSeconds() != 0; round++) {
      updateMotions();
      refinement = refine(new Unknowns(movable(), lens, findsReadout), 3, 1e-3);
      refinement.commit();
    }
    if (findsReadout && Math.abs(map.optics.readoutSeconds()) < LEAST_READOUT) {
      map.optics = map.optics.withReadout(0);
    }
    updateMotions();
    return refinement.zoomSigma();
  }

  private void lookForReadout() {
    if (map.optics.readoutSeconds() == 0 && !tryReadout()) {
      return;
    }
    updateMotions();
    refine(new Unknowns(movable(), Unknowns.HELD, true), 3, 2e-3).commit();
  }

  /** Takes up a rolling shutter if the sightings clearly ask for one. */
  private boolean tryReadout() {
    updateMotions();
    Refinement rolling = new Refinement(map, new Unknowns(movable(), Unknowns.HELD, true));
    if (rolling.readoutShare() < READOUT_GAIN) {
      return false;
    }
    rolling.run(3, 2e-3);
    rolling.commit();
    return true;
  }

  /** Every keyframe but the first of each map. */
  private List<Integer> movable() {
    Set<Integer> begun = new HashSet<>();
    return map.nodes().stream()
        .filter(node -> !begun.add(node.keyframe.map()))
        .map(Node::id)
        .toList();
  }

  private Refinement refine(Unknowns unknowns, int mostSteps, double tolerance) {
    Refinement refinement = new Refinement(map, unknowns);
    refinement.run(mostSteps, tolerance);
    return refinement;
  }

  private void updateMotions() {
    poser.repose(settledFrames, log.frames().size(), false);
    map.nodes().forEach(this::updateMotion);
  }

  private void updateMotion(Node node) {
    if (node.isOwn()) {
      node.motion = log.motion(node.frameIndex, map);
      node.keyframe =
          node.keyframe.withSweep(node.motion.velocity().times(map.optics.readoutSeconds()).exp());
    }
  }
}
