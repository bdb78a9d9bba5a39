/** Internal. The saved map, map.semidense. docs/formats.md describes its bytes. */
@NullMarked
package org.semidense.formats.mapfile;

import org.jspecify.annotations.NullMarked;
