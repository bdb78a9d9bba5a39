package org.semidense.core.store;

import java.util.List;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.RowTimes;

/**
 * One version of the keyframe store.
 *
 * @param neighbours for each keyframe, the ids that an edge joins it to
 * @param readoutSeconds as given, or as estimated so far
 * @param rows the way that the readout travels, likewise
 * @param motion what tracking is to predict turns by
 */
public record MapVersion(
    MapSnapshot map,
    List<int[]> neighbours,
    Anchors anchors,
    double readoutSeconds,
    RowTimes rows,
    MotionPrior motion) {}
