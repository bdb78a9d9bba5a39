package org.semidense.core.map;

import java.util.LinkedHashMap;
import java.util.Map;
import org.semidense.core.image.Pyramid;

/** The pyramids of the keyframes in use. Others are rebuilt from their bytes on demand. */
public final class PyramidCache {
  private final int kept;

  private final Map<Integer, Pyramid> recent = new LinkedHashMap<>(16, 0.75f, true);

  public PyramidCache(int kept) {
    this.kept = kept;
  }

  public Pyramid of(Keyframe keyframe) {
    Pyramid pyramid = recent.get(keyframe.id());
    return pyramid != null ? pyramid : put(keyframe.id(), keyframe.image().pyramid());
  }

  public Pyramid put(int keyframe, Pyramid pyramid) {
    recent.put(keyframe, pyramid);
    if (recent.size() > kept) {
      recent.remove(recent.keySet().iterator().next());
    }
    return pyramid;
  }
}
