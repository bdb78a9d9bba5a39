/**
 * Internal. Poses and points from corners: two-view models, triangulation and bundle adjustment.
 */
@NullMarked
package org.semidense.core.geometry;

import org.jspecify.annotations.NullMarked;
