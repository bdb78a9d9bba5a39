package org.semidense.media;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;

/** Reads a source on a thread of its own, and drops the oldest frames when nobody takes them. */
final class LiveSource extends ForwardingSource {
  /** Enough for the bursts in which a network delivers frames. */
  private static final int BACKLOG = 8;

  /** Longer than a stream's own time-out. It is for a driver that blocks for good. */
  private static final long SILENCE_MILLIS = 8000;

  private static final long CLOSING_MILLIS = 2000;

  private final boolean paced;
  private final @Nullable Recorder recorder;
  private final Consumer<String> notes;
  private final Thread capture = new Thread(this::capture, "capture");
  private final Deque<InputFrame> waiting = new ArrayDeque<>();
  private final List<Double> droppedStamps = new ArrayList<>();
  private @Nullable Throwable fault;
  private boolean started;
  private boolean ended;
  private int dropped;

  /** With {@code paced}, each frame is held back until its stamp, counted from the first call. */
  LiveSource(
      FrameSource inner, boolean paced, @Nullable Recorder recorder, Consumer<String> notes) {
    super(inner);
    this.paced = paced;
    this.recorder = recorder;
    this.notes = notes;
    capture.setDaemon(true);
  }

  private void capture() {
    try (inner) {
      InputFrame frame = inner.next();
      double firstStamp = frame == null ? 0 : frame.timestamp();
      long startNanos = System.nanoTime();
      for (; frame != null && !capture.isInterrupted(); frame = inner.next()) {
        if (paced) {
          long due = (long) ((frame.timestamp() - firstStamp) * 1e9);
          TimeUnit.NANOSECONDS.sleep(due - (System.nanoTime() - startNanos));
        }
        if (recorder != null) {
          recorder.add(frame);
        }
        offer(frame);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (BadInputException e) {
      notes.accept(e.getMessage());
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      end();
    }
  }

  private synchronized void offer(InputFrame frame) {
    if (ended) {
      return;
    } else if (waiting.size() == BACKLOG) {
      droppedStamps.add(waiting.remove().timestamp());
      dropped++;
    }
    waiting.add(frame);
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    fault = cause;
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  @Override
  public synchronized @Nullable InputFrame next() {
    if (!started) {
      started = true;
      capture.start();
    }
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SILENCE_MILLIS);
    try {
      while (waiting.isEmpty() && !ended) {
        if (!paced && System.nanoTime() - deadline >= 0) {
          notes.accept(name() + " went away: it has stopped sending frames.");
          ended = true;
        } else {
          wait(SILENCE_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (waiting.isEmpty() && fault instanceof Error error) {
      throw error;
    } else if (waiting.isEmpty() && fault != null) {
      throw new IllegalStateException("Reading " + name() + " failed", fault);
    }
    return waiting.poll();
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public synchronized int droppedFrames() {
    return dropped;
  }

  @Override
  public synchronized List<Double> takeDroppedStamps() {
    List<Double> taken = List.copyOf(droppedStamps);
    droppedStamps.clear();
    return taken;
  }

  /** Once started, the capture thread closes the source, as it may be inside the decoder. */
  @Override
  public void close() {
    synchronized (this) {
      if (!started) {
        inner.close();
      }
      started = true;
      waiting.clear();
      end();
    }
    capture.interrupt();
    try {
      capture.join(CLOSING_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (recorder != null) {
      recorder.close();
    }
  }
}
