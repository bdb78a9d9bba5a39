package org.semidense.app.pipeline;

import java.util.Optional;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;

/** Runs the three threads on the frames that it is given. */
public final class Pipeline implements AutoCloseable {
  /** Starts the threads. {@code earlier} is the map to continue, or the empty one. */
  public Pipeline(Camera camera, PipelineSettings settings, MapSnapshot earlier) {}

  /**
   * Hands over a frame: waits for room, or drops the frame in a live run.
   *
   * @return false once a thread has failed; {@link #finish} then gives the fault
   */
  public boolean push(InputFrame frame) {
    throw new UnsupportedOperationException();
  }

  /** The map as it stands. Cheap, and safe from any thread, as are the next two. */
  public MapSnapshot snapshot() {
    return MapSnapshot.EMPTY;
  }

  public Optional<LiveFrame> liveFrame() {
    return Optional.empty();
  }

  public RunStatus status() {
    return new RunStatus(0, 0, 0, 0, 0, 0, 0);
  }

  /** Works off the queued frames, refines the whole map, and ends the threads. */
  public RunResult finish() {
    throw new UnsupportedOperationException();
  }

  /** Ends the threads at once. */
  @Override
  public void close() {}
}
