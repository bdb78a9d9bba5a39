package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.solve.BlockSystem;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** What one refinement may change, and the block of the normal equations that each part has. */
final class Unknowns {
  /**
   * Observations share their errors and overstate what they know a hundredfold; these priors do
   * too.
   */
  static final double GIVEN_LENS = 100 / (0.01 * 0.01);

  static final double GUESSED_LENS = 100 / (0.1 * 0.1);

  /** For a lens that is not to move. */
  static final double HELD = 1e20;

  private static final double READOUT_PRIOR = 100 / (0.03 * 0.03);

  private final Map<Integer, Integer> blocks = new LinkedHashMap<>();
  private final double lensPrior;
  private final boolean lens;
  private final boolean readout;

  /** {@code lensPrior} is the information that zoom, radial term and shift are 0. */
  Unknowns(Collection<Integer> keyframes, double lensPrior, boolean readout) {
    this.lensPrior = lensPrior;
    this.readout = readout;
    lens = lensPrior < HELD;
    keyframes.forEach(id -> blocks.put(id, blocks.size()));
  }

  /** Every keyframe but the first of each map. */
  static Unknowns wholeMap(MapState map, double lensPrior, boolean readout) {
    List<Integer> fixed = map.origins().stream().map(Keyframe::id).toList();
    return new Unknowns(
        map.nodes().stream().map(Node::id).filter(id -> !fixed.contains(id)).toList(),
        lensPrior,
        readout);
  }

  Set<Integer> keyframes() {
    return blocks.keySet();
  }

  boolean freesReadout() {
    return readout;
  }

  int blockCount() {
    return blocks.size() + (lens || readout ? 1 : 0);
  }

  /** The block of a keyframe's pose, or -1 if it is fixed. */
  int block(int keyframe) {
    return blocks.getOrDefault(keyframe, -1);
  }

  /** The block of the lens and the readout, or -1 if all are fixed. */
  int opticsBlock() {
    return lens || readout ? blocks.size() : -1;
  }

  /**
   * Adds the optics' priors and returns their cost. Also holds any pose that no observation
   * reaches.
   */
  double addPriors(BlockSystem system, LensCorrection optics) {
    for (int block = 0; block < blocks.size(); block++) {
      for (int k = 0; k < 6; k++) {
        system.block(block, block)[7 * k] += 10;
      }
    }
    double[] values = {
      optics.zoom(), optics.radial(), optics.shiftX(), optics.shiftY(), optics.readoutSeconds(), 0
    };
    double[] weights = {
      lensPrior, lensPrior, lensPrior, lensPrior, readout ? READOUT_PRIOR : HELD, HELD
    };
    double cost = 0;
    for (int k = 0; k < 6 && opticsBlock() >= 0; k++) {
      system.block(opticsBlock(), opticsBlock())[7 * k] += weights[k];
      if (weights[k] < HELD) {
        system.rightHandSide()[6 * opticsBlock() + k] -= weights[k] * values[k];
        cost += weights[k] * values[k] * values[k];
      }
    }
    return cost;
  }

  /** Each pose moves by a twist in its own frame, which keeps far keyframes well conditioned. */
  BundleState apply(BundleState from, double[] step) {
    Map<Integer, Sim3> moved = new LinkedHashMap<>();
    blocks.forEach(
        (id, block) ->
            moved.put(
                id,
                from.pose(id).times(SE3.exp(Arrays.copyOfRange(step, 6 * block, 6 * block + 6)))));
    LensCorrection optics = from.optics();
    int at = 6 * opticsBlock();
    return new BundleState(
        from.map(),
        moved,
        new LensCorrection(
            optics.zoom() + (lens ? step[at] : 0),
            optics.radial() + (lens ? step[at + 1] : 0),
            optics.shiftX() + (lens ? step[at + 2] : 0),
            optics.shiftY() + (lens ? step[at + 3] : 0),
            optics.readoutSeconds() + (readout ? step[at + 4] : 0)));
  }
}
