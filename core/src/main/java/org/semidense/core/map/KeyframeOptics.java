package org.semidense.core.map;

import org.semidense.core.motion.RowTimes;

/**
 * What a keyframe's pinhole does not say of the camera that took it. The true ray of the point p on
 * the plane z = 1 is {@code p (1 + zoom + radial |p|^2)}.
 *
 * @param rows when the sensor read each ray, which gives the keyframe's sweep its meaning
 */
public record KeyframeOptics(double zoom, double radial, RowTimes rows) {}
