package org.semidense.core.status;

/** A run of frames with no pose, from the stamp of its first to that of its last, in seconds. */
public record Gap(double start, double end, int frames, Trouble trouble) {}
