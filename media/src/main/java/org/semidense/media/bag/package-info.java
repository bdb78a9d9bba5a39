/** Internal. Reads ROS 1 bags, ROS 2 bags and MCAP files, and the sensor messages in them. */
@NullMarked
package org.semidense.media.bag;

import org.jspecify.annotations.NullMarked;
