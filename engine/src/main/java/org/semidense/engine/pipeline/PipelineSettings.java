package org.semidense.engine.pipeline;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.RowDirection;

/**
 * What a run may choose.
 *
 * @param live drop frames and take results when they are ready, instead of waiting for both
 * @param closeLoops look for places that were mapped before
 * @param refine run the joint refinement; off only to measure what it contributes
 * @param refineLens the camera is only a guess: let the refinement move it far, and report the
 *     result
 * @param readoutSeconds from the sensor's first row to its last; empty to have it estimated
 * @param mask a byte for each input pixel, 0 where it is to be ignored
 * @param seekFixedParts also ignore what turns out to be fixed to the camera
 */
public record PipelineSettings(
    boolean live,
    boolean closeLoops,
    boolean refine,
    boolean refineLens,
    OptionalDouble readoutSeconds,
    RowDirection rowDirection,
    byte @Nullable [] mask,
    boolean seekFixedParts) {

  /** Well above any sensor's, and below what someone who means milliseconds would write. */
  public static final double LONGEST_READOUT_SECONDS = 0.2;

  public static PipelineSettings defaults() {
    return withReadout(OptionalDouble.empty());
  }

  /** The defaults otherwise. */
  static PipelineSettings withReadout(OptionalDouble seconds) {
    return new PipelineSettings(false, true, true, false, seconds, RowDirection.DOWN, null, true);
  }
}
