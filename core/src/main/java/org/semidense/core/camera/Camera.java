package org.semidense.core.camera;

/** The calibration of the upright input image: a lens in front of a pinhole projection. */
public record Camera(Pinhole pinhole, Lens lens) {}
