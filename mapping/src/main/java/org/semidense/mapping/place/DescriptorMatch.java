package org.semidense.mapping.place;

/** A feature of a mapped keyframe and a feature of a new view that look alike. */
record DescriptorMatch(int known, int seen) {}
