/** Internal. Reads trajectory files, and reports and plots how well they agree. */
@NullMarked
package org.semidense.app.eval;

import org.jspecify.annotations.NullMarked;
