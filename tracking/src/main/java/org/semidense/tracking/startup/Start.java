package org.semidense.tracking.startup;

import org.semidense.core.lie.SE3;

/**
 * Two frames and the points between them, at a scale where the mean inverse depth is 1.
 *
 * @param framesBack how many frames before the last one the first one came
 * @param u the points' columns in the first frame, at level 0
 * @param v their rows
 * @param inverseDepths their inverse depths in the first frame
 */
public record Start(
    int framesBack, SE3 lastFromFirst, float[] u, float[] v, float[] inverseDepths) {}
