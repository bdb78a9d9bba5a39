/** Internal. The one way into the estimator, for the command line, the window and the API. */
@NullMarked
package org.semidense.engine;

import org.jspecify.annotations.NullMarked;
