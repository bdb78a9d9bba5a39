package org.semidense.app.run;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/** Lets a run go on to its save whatever fails on the way. Safe from any thread. */
final class Faults {
  interface Step {
    void run() throws InterruptedException;
  }

  private final AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
  private final Consumer<String> notes;

  /** The first fault is kept for the outcome. Later ones go to {@code notes} as they happen. */
  Faults(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Returns whether the step went well. */
  boolean attempt(Step step) {
    try {
      step.run();
      return true;
    } catch (InterruptedException | RuntimeException | Error failure) {
      add(failure);
      return false;
    }
  }

  void add(Throwable fault) {
    if (first.compareAndSet(null, fault)) {
      return;
    }
    StringBuilder causes = new StringBuilder("Another fault followed");
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      causes.append(": ").append(cause);
    }
    notes.accept(
        fault instanceof BadInputException
            ? String.valueOf(fault.getMessage())
            : causes.toString());
  }

  @Nullable Throwable first() {
    return first.get();
  }
}
