/** Internal. Calibration files, as other tools write them. */
@NullMarked
package org.semidense.formats.calibration;

import org.jspecify.annotations.NullMarked;
