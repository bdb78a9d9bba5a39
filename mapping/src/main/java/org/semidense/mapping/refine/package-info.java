/** Internal. The joint refinement of poses, depths and optics from the observations of patches. */
@NullMarked
package org.semidense.mapping.refine;

import org.jspecify.annotations.NullMarked;
