package org.semidense.mapping;

import java.util.OptionalDouble;

/**
 * What mapping may do.
 *
 * @param refine run the joint refinement
 * @param refineLens treat the focal length and a radial term as unknowns at the end
 * @param readoutSeconds empty to have it estimated
 */
public record MappingSettings(
    boolean closeLoops, boolean refine, boolean refineLens, OptionalDouble readoutSeconds) {}
