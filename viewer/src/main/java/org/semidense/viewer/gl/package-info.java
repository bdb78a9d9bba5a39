/** Internal. Draws the scene with OpenGL 3.3. Only the window's thread may call it. */
@NullMarked
package org.semidense.viewer.gl;

import org.jspecify.annotations.NullMarked;
