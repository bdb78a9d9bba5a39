/**
 * Internal. Cameras. They look along +z with x right and y down, and pixel centres are at integers.
 */
@NullMarked
package org.semidense.core.camera;

import org.jspecify.annotations.NullMarked;
