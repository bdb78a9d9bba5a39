/** Internal. Least squares: dense and sparse normal equations, and Levenberg-Marquardt. */
@NullMarked
package org.semidense.core.solve;

import org.jspecify.annotations.NullMarked;
