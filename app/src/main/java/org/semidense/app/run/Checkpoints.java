package org.semidense.app.run;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.semidense.formats.BadInputException;

/** Saves the whole map now and then, so that a run that is killed loses little. */
final class Checkpoints {
  private static final long LEAST_INTERVAL = TimeUnit.SECONDS.toNanos(60);

  /** The wait between saves, in lengths of the last save, so that a large map is not slowed. */
  private static final int WAIT_FACTOR = 30;

  private final Runnable save;
  private final Consumer<String> notes;
  private final LongSupplier nanos;
  private long nextSave;
  private int framesSaved;

  Checkpoints(Runnable save, Consumer<String> notes, LongSupplier nanos) {
    this.save = save;
    this.notes = notes;
    this.nanos = nanos;
    nextSave = nanos.getAsLong() + LEAST_INTERVAL;
  }

  /** A save that fails does not end the run, as there may be room again by the next. */
  void saveIfDue(int framesTracked) {
    long start = nanos.getAsLong();
    if (start - nextSave < 0 || framesTracked == framesSaved) {
      return;
    }
    try {
      save.run();
      framesSaved = framesTracked;
    } catch (BadInputException e) {
      notes.accept(e.getMessage() + " The run goes on.");
    }
    long end = nanos.getAsLong();
    nextSave = end + Math.max(LEAST_INTERVAL, WAIT_FACTOR * (end - start));
  }
}
