package org.semidense.viewer.backend;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose before an input is mapped.
 *
 * @param start with {@code end}, in seconds from the first frame; the end may be infinite
 * @param calibration with neither this nor {@code fieldOfView}, the camera is found by the program
 * @param fieldOfView across the image, in degrees
 * @param imu a file of readings; without one, the input's own are used unless {@code noImu}
 */
public record RunChoices(
    double start,
    double end,
    @Nullable Path calibration,
    OptionalDouble fieldOfView,
    @Nullable Path imu,
    boolean noImu,
    RunChoices.@Nullable Mask mask) {

  /** For each pixel of an image of the input's shape, row by row: whether it is ignored. */
  public record Mask(int width, int height, BitSet ignored) {}
}
