package org.semidense.mapping.align;

import org.semidense.core.lie.Sim3;

/**
 * What an alignment measured, in the conventions of {@link org.semidense.core.map.Edge}.
 *
 * @param measurement the pose of {@code to} in the frame of {@code from}
 * @param information of the edge's error, 7x7, row by row
 * @param overlap the share of a keyframe's points that the other sees, whichever is less
 */
public record Sim3Measurement(Sim3 measurement, double[] information, double overlap) {}
