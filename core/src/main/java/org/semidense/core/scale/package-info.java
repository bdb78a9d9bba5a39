/** Internal. The ground of a map, whose distance from the camera can give its true size. */
@NullMarked
package org.semidense.core.scale;

import org.jspecify.annotations.NullMarked;
