package org.semidense.formats.mapfile;

import org.semidense.core.camera.Camera;
import org.semidense.core.map.MapSnapshot;

/**
 * What a map file holds.
 *
 * @param camera the calibration of the last input; each keyframe has its own working camera
 * @param readoutSeconds of the last input, from the sensor's first row to its last
 */
public record SavedMap(MapSnapshot map, Camera camera, double readoutSeconds) {}
