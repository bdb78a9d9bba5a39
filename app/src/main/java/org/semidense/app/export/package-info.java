/** Internal. Reads a saved map's input again, for the exports that need its frames. */
@NullMarked
package org.semidense.app.export;

import org.jspecify.annotations.NullMarked;
