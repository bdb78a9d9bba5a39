package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.store.Neighbourhood;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Decides what is refined when: a window at each keyframe, and the whole map early on and at the
 * end.
 */
public final class Refiner {
  private static final int WINDOW = Integer.getInteger("win", 6);

  /** At these counts of keyframes the whole map is refined, and the readout looked for. */
  private static final List<Integer> MILESTONES = List.of(8, 20, 50);

  /** A rolling shutter is believed only if it explains this share of the cost. */
  private static final double READOUT_GAIN = 0.04;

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
      refine(new Unknowns(window, false, false), 3, 0.02).commit();
    }
    if (MILESTONES.contains(++ownKeyframes) && findsReadout) {
      refineAll(false, 1);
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
   * Refines every keyframe and poses every frame again.
   *
   * @return with {@code lens}, the standard deviation of the focal length as a share of it
   */
  public double finish(boolean lens) {
    return refineAll(lens, Integer.getInteger("rounds", 2));
  }

  /**
   * Keyframes and frames take turns: velocities come from frames, and frames' poses from landmarks.
   */
  private double refineAll(boolean lens, int rounds) {
    Set<Integer> begun = new HashSet<>();
    List<Integer> free =
        map.nodes().stream().filter(node -> !begun.add(node.keyframe.map())).map(Node::id).toList();
    if (free.isEmpty()) {
      return lens ? 1 : 0;
    }
    if (findsReadout
        && map.optics.readoutSeconds() == 0
        && ownKeyframes <= 2 * MILESTONES.get(MILESTONES.size() - 1)) {
      refine(new Unknowns(free, lens, false), lens ? 8 : 2, 1e-3).commit();
      updateMotions();
      Refinement rolling = refine(new Unknowns(free, lens, true), 3, 0.01);
      if (Boolean.getBoolean("dbg")) System.err.println("readout gain " + rolling.gain());
      if (rolling.gain() > READOUT_GAIN) {
        rolling.commit();
      }
    }
    boolean rolls = map.optics.readoutSeconds() != 0;
    double sigma = 0;
    for (int round = 0; round < (rolls ? 2 * rounds : rounds); round++) {
      if (rolls) {
        updateMotions();
      }
      Refinement refinement = refine(new Unknowns(free, lens, rolls && findsReadout), 4, 5e-4);
      refinement.commit();
      sigma = lens ? refinement.zoomSigma() : 0;
    }
    updateMotions();
    return sigma;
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
