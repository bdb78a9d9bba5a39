/** Internal. Calibration files, as other tools write them. */
@NullMarked
package org.semidense.app.calibration;

import org.jspecify.annotations.NullMarked;
