package org.semidense.app.desktop;

import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.app.run.ExitStatus;
import org.semidense.app.run.Outcome;
import org.semidense.app.run.RunOptions;
import org.semidense.formats.BadInputException;
import org.semidense.viewer.backend.Notice;

/**
 * Holds what is open, and changes it. Slow work goes in order to the thread {@code desktop}, and a
 * run is always saved before it is let go.
 */
final class Sessions implements AutoCloseable {
  private static final int REVIEW_SECONDS = 1;

  private final Terminal terminal;
  private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();
  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "desktop"));
  private volatile @Nullable Session current;
  private volatile CompletableFuture<Integer> status =
      CompletableFuture.completedFuture(ExitStatus.DONE);
  private volatile boolean opening;
  private volatile boolean paced = true;

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own faults.
  Sessions(Terminal terminal) {
    this.terminal = terminal;
    worker.scheduleWithFixedDelay(
        guarded(() -> currentRun().ifPresent(RunSession::review)),
        REVIEW_SECONDS,
        REVIEW_SECONDS,
        TimeUnit.SECONDS);
  }

  Optional<Session> current() {
    return Optional.ofNullable(current);
  }

  /** The present session if it is a run, which may have ended. */
  Optional<RunSession> currentRun() {
    return current instanceof RunSession session ? Optional.of(session) : Optional.empty();
  }

  boolean isOpening() {
    return opening;
  }

  void setPaced(boolean newPaced) {
    paced = newPaced;
    currentRun().ifPresent(session -> session.run.setPaced(newPaced));
  }

  Optional<Notice> nextNotice() {
    return Optional.ofNullable(notices.poll());
  }

  /** Tells the window alone. */
  void show(Notice notice) {
    notices.add(notice);
  }

  /** Tells both the window and the terminal. */
  void note(String text) {
    notices.add(Notice.info(text));
    terminal.note(text);
  }

  /** Asks which camera to map if the input is a bag with several, and says whether it did. */
  boolean askForTopic(RunOptions options, Function<RunOptions, Session> opener) {
    Optional<Notice> question =
        TopicQuestion.about(options, chosen -> openLater(() -> opener.apply(chosen)));
    question.ifPresent(notices::add);
    return question.isPresent();
  }

  /** Does slow work, and shows in the window what goes wrong with it. */
  void later(Runnable work) {
    worker.execute(guarded(work));
  }

  /** Opens something else. If that fails, what is open stays. */
  void openLater(Supplier<Session> opener) {
    whileOpening(() -> replaceWith(opener.get()));
  }

  /** Does slow work that may end in opening something. */
  void whileOpening(Runnable work) {
    later(
        () -> {
          opening = true;
          try {
            work.run();
          } finally {
            opening = false;
          }
        });
  }

  void replaceWith(Session next) {
    endRun();
    if (next instanceof RunSession session) {
      session.run.setPaced(paced);
      status = session.run.outcome().handle(this::conclude);
      session.run.start();
    }
    current = next;
  }

  /** Stops the run, if there is one, and waits until it is saved. */
  void endRun() {
    currentRun().ifPresent(session -> session.run.stop());
    status.join();
  }

  /** Reports a fault that ends the program, saves the run, and gives the exit status. */
  int abandon(Throwable fault) {
    int faultStatus = terminal.report(fault);
    close();
    return faultStatus;
  }

  /** The exit status of the last run, once it has ended. */
  int exitStatus() {
    return status.join();
  }

  private int conclude(@Nullable Outcome outcome, @Nullable Throwable crash) {
    if (outcome == null) {
      Throwable fault = Objects.requireNonNull(crash);
      notices.add(Notice.error(describe(fault)));
      return terminal.report(fault);
    }
    if (outcome.hasMap()) {
      outcome.gaps().forEach(gap -> notices.add(Notice.info(gap)));
      notices.add(Notice.info(String.join("\n", outcome.report())));
    }
    Throwable fault = outcome.fault();
    if (fault != null) {
      notices.add(Notice.error(describe(fault)));
    } else if (!outcome.hasMap() && !opening) {
      notices.add(Notice.error(outcome.whyNoMap()));
    }
    return terminal.report(outcome);
  }

  private Runnable guarded(Runnable work) {
    return () -> {
      try {
        work.run();
      } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
        notices.add(Notice.error(describe(fault)));
        terminal.report(fault);
      }
    };
  }

  private static String describe(Throwable fault) {
    if (fault instanceof BadInputException) {
      return String.valueOf(fault.getMessage());
    }
    return (fault instanceof OutOfMemoryError
            ? "The memory ran out"
            : "Semidense failed with " + fault)
        + ". The terminal says more.";
  }

  /** Finishes the work that was asked for, and saves the run. */
  @Override
  public void close() {
    if (worker.isShutdown()) {
      return;
    }
    currentRun()
        .filter(session -> !session.run.outcome().isDone())
        .ifPresent(
            session -> {
              session.run.stop();
              terminal.note("Stopping, and saving what there is.");
            });
    CompletableFuture<Void> ended = CompletableFuture.runAsync(this::endRun, worker);
    worker.shutdown();
    ended.join();
  }
}
