/** Internal. Faults that the user can mend, each with its exit status. */
@NullMarked
package org.semidense.app.error;

import org.jspecify.annotations.NullMarked;
