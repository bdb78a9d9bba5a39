/** Internal. Scores an estimated trajectory against a true one. */
@NullMarked
package org.semidense.trajectory.evaluation;

import org.jspecify.annotations.NullMarked;
