/**
 * Internal. Rotations, rigid motions and similarities. Tangents are ordered translation, rotation,
 * log scale.
 */
@NullMarked
package org.semidense.core.lie;

import org.jspecify.annotations.NullMarked;
