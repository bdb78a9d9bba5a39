package org.semidense.app.run;

import java.util.List;
import java.util.function.Consumer;
import org.semidense.core.map.Edge;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.BadInputException;

/** Writes the graph at every keyframe. */
final class GraphDumps {
  private final Consumer<MapSnapshot> dump;
  private final Consumer<String> notes;
  private int dumped;

  /** Dumps begin at the id {@code earlier}, after those of a map that is continued. */
  GraphDumps(Consumer<MapSnapshot> dump, int earlier, Consumer<String> notes) {
    this.dump = dump;
    this.notes = notes;
    dumped = earlier;
  }

  /** Keyframes that arrived together each get a dump, of the graph up to them. */
  void catchUp(MapSnapshot map) {
    try {
      while (dumped < map.idLimit()) {
        int count = ++dumped;
        List<Edge> edges =
            map.edges().stream().filter(edge -> edge.from() < count && edge.to() < count).toList();
        List<PosedFrame> frames =
            map.frames().stream().filter(frame -> frame.keyframe() < count).toList();
        dump.accept(
            new MapSnapshot(
                map.keyframes().stream().filter(keyframe -> keyframe.id() < count).toList(),
                edges,
                frames));
      }
    } catch (BadInputException e) {
      dumped = Integer.MAX_VALUE;
      notes.accept(e.getMessage() + " The run goes on, without dumps.");
    }
  }
}
