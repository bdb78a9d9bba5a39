package org.semidense.mapping;

import java.util.OptionalDouble;

/**
 * What mapping may do.
 *
 * @param refine run the joint refinement
 * @param refineLens the lens is only a guess, and the last refinement may move it far
 * @param readoutSeconds empty to have it estimated
 */
public record MappingSettings(
    boolean closeLoops, boolean refine, boolean refineLens, OptionalDouble readoutSeconds) {}
