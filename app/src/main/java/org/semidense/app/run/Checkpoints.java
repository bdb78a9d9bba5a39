package org.semidense.app.run;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.semidense.app.error.BadInputException;
import org.semidense.core.map.Edge;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;

/** What a run writes on its way: the whole map now and then, and the graph at every keyframe. */
final class Checkpoints {
  private static final long LEAST_INTERVAL = TimeUnit.SECONDS.toNanos(60);

  /** The wait between saves, in lengths of the last save, so that a large map is not slowed. */
  private static final int WAIT_FACTOR = 30;

  private final Runnable save;
  private final Consumer<MapSnapshot> dump;
  private final Consumer<String> notes;
  private long nextSave = System.nanoTime() + LEAST_INTERVAL;
  private int framesSaved;
  private int keyframesDumped;

  /** Dumps begin after {@code keyframesDumped} keyframes. */
  Checkpoints(
      Runnable save, Consumer<MapSnapshot> dump, int keyframesDumped, Consumer<String> notes) {
    this.save = save;
    this.dump = dump;
    this.keyframesDumped = keyframesDumped;
    this.notes = notes;
  }

  /** A save that fails does not end the run, as there may be room again by the next. */
  void saveIfDue(int framesTracked) {
    long start = System.nanoTime();
    if (start - nextSave < 0 || framesTracked == framesSaved) {
      return;
    }
    try {
      save.run();
      framesSaved = framesTracked;
    } catch (BadInputException e) {
      notes.accept(e.getMessage() + " The run goes on.");
    }
    long end = System.nanoTime();
    nextSave = end + Math.max(LEAST_INTERVAL, WAIT_FACTOR * (end - start));
  }

  /** Keyframes that arrived together each get a dump, of the graph up to them. */
  void dumpNewKeyframes(MapSnapshot map) {
    try {
      while (keyframesDumped < map.keyframes().size()) {
        int count = ++keyframesDumped;
        List<Edge> edges =
            map.edges().stream().filter(edge -> edge.from() < count && edge.to() < count).toList();
        List<PosedFrame> frames =
            map.frames().stream().filter(frame -> frame.keyframe() < count).toList();
        dump.accept(new MapSnapshot(map.keyframes().subList(0, count), edges, frames));
      }
    } catch (BadInputException e) {
      keyframesDumped = Integer.MAX_VALUE;
      notes.accept(e.getMessage() + " The run goes on, without dumps.");
    }
  }
}
