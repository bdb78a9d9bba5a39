package org.semidense.core.image;

/**
 * One frame of a source.
 *
 * @param timestamp in seconds, rising from frame to frame
 */
public record InputFrame(double timestamp, Picture picture) {}
