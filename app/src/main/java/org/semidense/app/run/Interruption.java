package org.semidense.app.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * While one is open, Ctrl-C and SIGTERM ask the work to stop instead of ending the process. The
 * process then ends as usual, through {@link #exit}, with the work's own status.
 */
public final class Interruption implements AutoCloseable {
  /** How long the caller has, after closing, to say its last words and exit. */
  private static final int GRACE_SECONDS = 5;

  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread hook;

  /** {@code stop} runs on a thread of its own. */
  public Interruption(Runnable stop) {
    hook =
        new Thread(
            () -> {
              stop.run();
              closed.join();
              STATUS.completeOnTimeout(ExitStatus.OUR_FAULT, GRACE_SECONDS, TimeUnit.SECONDS);
              Runtime.getRuntime().halt(STATUS.join());
            },
            "interruption");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Ends the process. A plain exit would block once a signal has begun the JVM's shutdown. */
  public static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and waits for the status.
    }
  }
}
