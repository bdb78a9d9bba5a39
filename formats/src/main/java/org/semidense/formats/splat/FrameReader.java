package org.semidense.formats.splat;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.core.map.PosedFrame;

/**
 * Reads footage once, and hands out the pictures at some stamps. Several threads may ask, in about
 * the order of the stamps: a picture that was passed is kept until it is asked for.
 */
final class FrameReader implements AutoCloseable {
  /** In seconds. Containers, and the recording of a live input, round stamps to a millisecond. */
  private static final double SAME_STAMP = 0.001;

  private final Stream<InputFrame> stream;
  private final Iterator<InputFrame> frames;
  private final double[] stamps;
  private final Map<Integer, Picture> passed = new HashMap<>();
  private int next;

  /** The frames must be by time. */
  FrameReader(Footage footage, List<PosedFrame> wanted) {
    stamps = wanted.stream().mapToDouble(PosedFrame::timestamp).toArray();
    stream = footage.frames().get();
    frames = stream.iterator();
  }

  /** Empty if the footage has no frame at that stamp. Each is given once. */
  synchronized Optional<Picture> take(int index) {
    while (next <= index && frames.hasNext()) {
      InputFrame frame = frames.next();
      while (next < stamps.length && stamps[next] < frame.timestamp() - SAME_STAMP) {
        next++;
      }
      if (next < stamps.length && stamps[next] <= frame.timestamp() + SAME_STAMP) {
        passed.put(next++, frame.picture());
      }
    }
    return Optional.ofNullable(passed.remove(index));
  }

  @Override
  public void close() {
    stream.close();
  }
}
