package org.semidense.core.store;

import java.util.Optional;
import org.semidense.core.photometric.Reference;

/**
 * The state that the three threads share. Tracking numbers its jobs in steps; the depth and mapping
 * threads each publish one version a step, and a result takes effect a fixed number of steps later.
 */
public final class KeyframeStore {
  /** Tracking works on one frame while depth works on the one before. */
  public static final int DEPTH_LAG = 2;

  /** About as many frames as are tracked during one joint refinement. */
  public static final int MAPPING_LAG = 8;

  private final Versions<Optional<Reference>> references;
  private final Versions<MapVersion> maps;
  private final boolean live;

  public KeyframeStore(MapVersion initial, boolean live) {
    this.live = live;
    references = new Versions<>(Optional.empty(), live);
    maps = new Versions<>(initial, live);
  }

  public boolean isLive() {
    return live;
  }

  /** The keyframe being worked on, if any. Only the depth thread publishes here. */
  public Versions<Optional<Reference>> references() {
    return references;
  }

  /** Only the mapping thread publishes here. */
  public Versions<MapVersion> maps() {
    return maps;
  }
}
