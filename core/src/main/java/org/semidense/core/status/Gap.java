package org.semidense.core.status;

import java.util.List;

/**
 * A run of frames with no pose.
 *
 * @param stamps each frame's own, in seconds; never empty
 */
public record Gap(List<Double> stamps, Trouble trouble) {
  public double start() {
    return stamps.get(0);
  }

  public double end() {
    return stamps.get(stamps.size() - 1);
  }

  public int frames() {
    return stamps.size();
  }
}
