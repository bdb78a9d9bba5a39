/** Internal. Pose graphs as g2o's text files, over SE3 and Sim3. */
@NullMarked
package org.semidense.formats.g2o;

import org.jspecify.annotations.NullMarked;
