/**
 * Semidense for Java programs: push frames into a {@link org.semidense.api.Mapper}, and get poses
 * and the map. This is the only package that is offered. All others are internal, and may change.
 *
 * <p>Start Java with {@code --add-modules jdk.incubator.vector}.
 *
 * <p>Cameras look along +z, with x right and y down. Poses are world-from-camera. One camera cannot
 * know its scale, so lengths are in a unit of the map's own.
 */
@NullMarked
package org.semidense.api;

import org.jspecify.annotations.NullMarked;
