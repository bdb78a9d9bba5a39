package org.semidense.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.store.Frame;

/** The frames since the last pose, kept so that they can be posed once there is a map for them. */
final class WaitingFrames {
  /** The newest stay as they are; older ones are packed. */
  private static final int FRESH = 24;

  /** Twenty seconds of ordinary video. */
  private static final int MOST = 600;

  private final List<Supplier<Frame>> frames = new ArrayList<>();

  void add(Frame frame) {
    frames.add(() -> frame);
    int aged = frames.size() - 1 - FRESH;
    if (aged >= 0) {
      frames.set(aged, packed(frames.get(aged).get()));
    }
    if (frames.size() > MOST) {
      frames.remove(0);
    }
  }

  /** Hands over all frames, oldest first. */
  List<Supplier<Frame>> drain() {
    List<Supplier<Frame>> all = List.copyOf(frames);
    frames.clear();
    return all;
  }

  private static Supplier<Frame> packed(Frame frame) {
    KeyframeImage image = frame.colour().get().shelved();
    int index = frame.index();
    double timestamp = frame.timestamp();
    return () -> new Frame(index, timestamp, image.pyramid(), () -> image);
  }
}
