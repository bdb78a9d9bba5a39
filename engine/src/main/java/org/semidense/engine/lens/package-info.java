/** Internal. The focal length and distortion of an unknown camera, from the video itself. */
@NullMarked
package org.semidense.engine.lens;

import org.jspecify.annotations.NullMarked;
