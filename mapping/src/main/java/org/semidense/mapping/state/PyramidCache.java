package org.semidense.mapping.state;

import java.util.LinkedHashMap;
import java.util.Map;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.Keyframe;

/** The pyramids of the keyframes in use. Others are rebuilt from their bytes on demand. */
public final class PyramidCache {
  private static final int KEPT = 16;

  private final Map<Integer, Pyramid> recent = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

  public Pyramid of(Keyframe keyframe) {
    Pyramid pyramid = recent.get(keyframe.id());
    return pyramid != null ? pyramid : put(keyframe.id(), keyframe.image().pyramid());
  }

  public Pyramid put(int keyframe, Pyramid pyramid) {
    recent.put(keyframe, pyramid);
    if (recent.size() > KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return pyramid;
  }
}
