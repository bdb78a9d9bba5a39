package org.semidense.formats.mapfile;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;

/**
 * The ids of a saved map's keyframes. They count from 0, unless some were removed.
 *
 * @param listed rising; null where they count from 0
 */
record KeyframeIds(int count, int @Nullable [] listed) {
  static final String TAG = "KIDS";

  /** Far beyond any map, and small enough for tables by id. */
  private static final int LIMIT = 1 << 22;

  static void write(MapSnapshot map, ChunkWriter out) throws IOException {
    if (map.idLimit() != map.keyframes().size()) {
      out.integers(map.keyframes().stream().mapToInt(Keyframe::id).toArray());
      out.finish(TAG);
    }
  }

  static KeyframeIds listedIn(Chunk in, int count) {
    int[] ids = in.indices(count, LIMIT, "keyframe id");
    for (int i = 1; i < ids.length; i++) {
      if (ids[i] <= ids[i - 1]) {
        throw in.holds("keyframe " + ids[i] + " after " + ids[i - 1]);
      }
    }
    return new KeyframeIds(count, ids);
  }

  /** The id at a place. A place too many is refused later, with the count. */
  int at(int place) {
    return listed == null || place >= count ? place : listed[place];
  }

  /** Reads the id of one of the keyframes. */
  int read(Chunk in) {
    int id = in.below(listed == null ? count : LIMIT, "keyframe id");
    if (listed != null && Arrays.binarySearch(listed, id) < 0) {
      throw in.holds("the id " + id + ", which no keyframe has");
    }
    return id;
  }
}
