/** Internal. The first pose and depths of a map, from corners followed until they show parallax. */
@NullMarked
package org.semidense.tracking.startup;

import org.jspecify.annotations.NullMarked;
