/** Internal. Calibration from views of a chessboard, with BoofCV. */
@NullMarked
package org.semidense.app.chessboard;

import org.jspecify.annotations.NullMarked;
