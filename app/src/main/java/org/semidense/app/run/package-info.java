/** Internal. One run, from opening its input to saving its results, with or without the window. */
@NullMarked
package org.semidense.app.run;

import org.jspecify.annotations.NullMarked;
