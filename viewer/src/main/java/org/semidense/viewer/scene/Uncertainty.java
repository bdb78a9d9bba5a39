package org.semidense.viewer.scene;

import org.semidense.core.map.DepthMap;

/**
 * A depth's standard deviation as a share of that depth, on a logarithmic scale from 0 to 255. An
 * entry is at or below {@link #RELIABLE} exactly when its depth map calls it reliable.
 */
public final class Uncertainty {
  public static final int RELIABLE = 127;
  public static final int HIGHEST = 255;

  private static final double LEVELS_PER_DOUBLING = 32;

  /** An unconfirmed entry may be a false match, however small its variance. */
  private static final int UNCONFIRMED = RELIABLE + 32;

  private Uncertainty() {}

  public static double share(DepthMap depth, int entry) {
    return Math.sqrt(depth.variance(entry)) / depth.inverseDepth(entry);
  }

  public static int level(DepthMap depth, int entry) {
    double doublings = Math.log(share(depth, entry) / DepthMap.RELIABLE_SHARE) / Math.log(2);
    int level = (int) Math.ceil(RELIABLE + LEVELS_PER_DOUBLING * doublings);
    if (depth.isReliable(entry)) {
      return Math.max(0, Math.min(level, RELIABLE));
    }
    int lowest = depth.support(entry) < DepthMap.RELIABLE_SUPPORT ? UNCONFIRMED : RELIABLE + 1;
    return Math.max(lowest, Math.min(level, HIGHEST));
  }

  /** The largest share that a level stands for. */
  public static double shareAt(int level) {
    return DepthMap.RELIABLE_SHARE * Math.pow(2, (level - RELIABLE) / LEVELS_PER_DOUBLING);
  }
}
