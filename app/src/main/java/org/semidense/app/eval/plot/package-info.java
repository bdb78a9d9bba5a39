/** Internal. The evaluation's figure. It uses AWT, so only the eval command may load it. */
@NullMarked
package org.semidense.app.eval.plot;

import org.jspecify.annotations.NullMarked;
