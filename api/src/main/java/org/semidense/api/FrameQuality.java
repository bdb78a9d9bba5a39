package org.semidense.api;

import java.util.OptionalInt;

/**
 * How one pushed frame fared, as frames.csv has it.
 *
 * @param map the number of the map that holds its pose; empty if it has none
 * @param fx its focal length in pixels
 * @param quality how well its image agreed with the map, from 0 to 1
 */
public record FrameQuality(double timestamp, OptionalInt map, double fx, double quality) {}
