/** Internal. Comparing images through depth and motion: warps, residuals, patches. */
@NullMarked
package org.semidense.core.photometric;

import org.jspecify.annotations.NullMarked;
