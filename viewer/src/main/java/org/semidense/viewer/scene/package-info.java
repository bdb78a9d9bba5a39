/** Internal. The geometry and colours of what is drawn, with no OpenGL in it. */
@NullMarked
package org.semidense.viewer.scene;

import org.jspecify.annotations.NullMarked;
