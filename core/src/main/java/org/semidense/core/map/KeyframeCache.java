package org.semidense.core.map;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.semidense.core.image.KeyframeImage;

/**
 * What was made from the images of the keyframes in use. For others it is made again on demand.
 * Safe from any thread.
 */
public final class KeyframeCache<T> {
  private final int kept;
  private final Function<KeyframeImage, T> make;
  private final Map<Integer, T> recent = new LinkedHashMap<>(16, 0.75f, true);

  public KeyframeCache(int kept, Function<KeyframeImage, T> make) {
    this.kept = kept;
    this.make = make;
  }

  public synchronized T of(Keyframe keyframe) {
    T made = recent.get(keyframe.id());
    return made != null ? made : put(keyframe.id(), make.apply(keyframe.image()));
  }

  public synchronized T put(int keyframe, T made) {
    recent.put(keyframe, made);
    if (recent.size() > kept) {
      recent.remove(recent.keySet().iterator().next());
    }
    return made;
  }
}
