package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.solve.BlockSystem;
import org.semidense.mapping.state.Optics;

/** What one refinement may change, and the block of the normal equations that each part has. */
final class Unknowns {
  /** Priors that only matter where the motion determines nothing: 30% of zoom, and 30 ms. */
  private static final double[] OPTICS_PRIORS = {10, 10, 1000};

  private static final double HELD = 1e20;

  private final Map<Integer, Integer> blocks = new LinkedHashMap<>();
  private final boolean lens;
  private final boolean readout;

  Unknowns(Collection<Integer> keyframes, boolean lens, boolean readout) {
    this.lens = lens;
    this.readout = readout;
    keyframes.forEach(id -> blocks.put(id, blocks.size()));
  }

  Set<Integer> keyframes() {
    return blocks.keySet();
  }

  int blockCount() {
    return blocks.size() + (lens || readout ? 1 : 0);
  }

  /** The block of a keyframe's pose, or -1 if it is fixed. */
  int block(int keyframe) {
    return blocks.getOrDefault(keyframe, -1);
  }

  /** The block of zoom, radial term and readout, or -1 if all are fixed. */
  int opticsBlock() {
    return lens || readout ? blocks.size() : -1;
  }

  /** Keeps the equations solvable: holds what is fixed, and any pose that no sighting reaches. */
  void addPriors(BlockSystem system) {
    for (int block = 0; block < blockCount(); block++) {
      for (int k = 0; k < 6; k++) {
        boolean free = k < 2 ? lens : k == 2 && readout;
        system.block(block, block)[7 * k] +=
            block != opticsBlock() ? 10 : free ? OPTICS_PRIORS[k] : HELD;
      }
    }
  }

  /** Each pose moves by a twist in its own frame, which keeps far keyframes well conditioned. */
  Estimate apply(Estimate from, double[] step) {
    Map<Integer, Sim3> moved = new LinkedHashMap<>();
    blocks.forEach(
        (id, block) ->
            moved.put(
                id,
                from.pose(id).times(SE3.exp(Arrays.copyOfRange(step, 6 * block, 6 * block + 6)))));
    Optics optics = from.optics();
    int at = 6 * opticsBlock();
    return new Estimate(
        from.map(),
        moved,
        new Optics(
            optics.zoom() + (lens ? step[at] : 0),
            optics.radial() + (lens ? step[at + 1] : 0),
            optics.readoutSeconds() + (readout ? step[at + 2] : 0)));
  }
}
