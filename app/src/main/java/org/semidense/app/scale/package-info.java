/** Internal. Gives a saved map its true size. */
@NullMarked
package org.semidense.app.scale;

import org.jspecify.annotations.NullMarked;
