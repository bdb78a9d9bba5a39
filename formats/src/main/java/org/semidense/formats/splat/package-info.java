/** Internal. Data sets for Gaussian splatting: which frames, their images, and the files. */
@NullMarked
package org.semidense.formats.splat;

import org.jspecify.annotations.NullMarked;
