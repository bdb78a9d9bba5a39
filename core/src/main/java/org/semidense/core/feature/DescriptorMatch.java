package org.semidense.core.feature;

/** A feature of a mapped keyframe and a feature of a new view that look alike. */
public record DescriptorMatch(int known, int seen) {}
