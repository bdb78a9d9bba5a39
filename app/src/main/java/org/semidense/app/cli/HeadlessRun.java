package org.semidense.app.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.semidense.app.desktop.Terminal;
import org.semidense.app.run.ExitStatus;
import org.semidense.app.run.Interruption;
import org.semidense.app.run.Outcome;
import org.semidense.app.run.Run;
import org.semidense.app.run.RunOptions;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.Trouble;
import picocli.CommandLine;

/** Drives a run on the terminal. */
final class HeadlessRun implements Terminal {
  private static final long REFRESH_MILLIS = 200;

  private final PrintWriter out;
  private final CommandLine command;
  private final ProgressLine progress;
  private final boolean strict;

  HeadlessRun(CommandLine command, boolean strict) {
    this.strict = strict;
    this.command = command;
    out = command.getOut();
    progress = ProgressLine.on(command.getErr());
  }

  /** Returns the exit status. */
  int run(RunOptions options) throws InterruptedException {
    Run run = Run.open(options, progress::note);
    Interruption interruption =
        new Interruption(
            () -> {
              run.stop();
              progress.note("Stopping, and saving what there is.");
            });
    try (interruption) {
      run.start();
      return report(follow(run));
    } catch (ExecutionException e) {
      return Failures.report(Objects.requireNonNullElse(e.getCause(), e), command);
    }
  }

  private Outcome follow(Run run) throws InterruptedException, ExecutionException {
    while (run.isCalibrating() && !run.outcome().isDone()) {
      Thread.sleep(REFRESH_MILLIS);
    }
    if (run.source().isLive() && !run.isFinishing()) {
      progress.note("Mapping " + run.source().name() + ". Ctrl-C ends the run and saves the map.");
    }
    long start = System.nanoTime();
    int expected = run.source().expectedFrames().orElse(0);
    while (true) {
      try {
        return run.outcome().get(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        double seconds = (System.nanoTime() - start) * 1e-9;
        RunStatus status = run.status();
        progress.show(
            ProgressLine.describe(
                status.frames() + status.dropped(), expected, seconds, activity(run)),
            seconds);
      }
    }
  }

  private static String activity(Run run) {
    if (run.isFinishing()) {
      return "refining and saving";
    }
    return run.liveFrame()
        .map(LiveFrame::trouble)
        .map(Trouble::cause)
        .orElseGet(() -> "keyframes: " + run.snapshot().keyframes().size());
  }

  @Override
  public void note(String text) {
    progress.note(text);
  }

  @Override
  public int report(Throwable fault) {
    return Failures.report(fault, command);
  }

  @Override
  public int report(Outcome outcome) {
    progress.clear();
    if (outcome.hasMap()) {
      outcome.gaps().forEach(progress::note);
      outcome.report().forEach(out::println);
      out.flush();
    }
    Throwable fault = outcome.fault();
    if (fault != null) {
      if (outcome.hasMap() && outcome.saved()) {
        progress.note("The run was cut short. What was mapped until then is saved.");
      }
      return Failures.report(fault, command);
    } else if (!outcome.hasMap()) {
      progress.note(outcome.whyNoMap());
      return ExitStatus.NO_MAP;
    }
    return strict && !outcome.isGood() ? ExitStatus.DOUBTFUL : ExitStatus.DONE;
  }
}
