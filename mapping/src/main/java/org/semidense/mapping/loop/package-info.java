/** Internal. Finds places that were mapped before, and closes the loop or merges the maps. */
@NullMarked
package org.semidense.mapping.loop;

import org.jspecify.annotations.NullMarked;
