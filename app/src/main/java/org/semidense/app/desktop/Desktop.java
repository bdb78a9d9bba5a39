package org.semidense.app.desktop;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semidense.app.eval.RunTruth;
import org.semidense.app.run.Interruption;
import org.semidense.app.run.RunOptions;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.viewer.NoWindowException;
import org.semidense.viewer.Window;

/** Opens the window. It must be called on the main thread, and returns when the window closes. */
public final class Desktop {
  private Desktop() {}

  /** Whether a window is worth trying. It loads no library. */
  public static boolean isDisplayAvailable() {
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return true;
    }
    Predicate<String> isSet = name -> !System.getenv().getOrDefault(name, "").isBlank();
    return system.startsWith("Mac")
        ? !isSet.test("SSH_CONNECTION")
        : isSet.test("DISPLAY") || isSet.test("WAYLAND_DISPLAY");
  }

  /**
   * Shows a run, and gives the exit status.
   *
   * @param truth a trajectory to draw beside the map
   * @throws NoWindowException before the run is opened, if there can be no window
   */
  public static int run(RunOptions options, @Nullable RunTruth truth, Terminal terminal) {
    try (Window window = new Window();
        Sessions sessions = new Sessions(terminal)) {

      Function<RunOptions, Session> opener =
          chosen -> new RunSession(withWritableFolder(chosen), truth, sessions::note);
      return show(
          window, sessions, sessions.askForTopic(options, opener) ? null : opener.apply(options));
    }
  }

  /** Shows a saved map or trajectories, or with no files an empty window. */
  public static int view(List<Path> files, Alignment alignment, Terminal terminal) {
    try (Sessions sessions = new Sessions(terminal)) {
      Session session = files.isEmpty() ? null : FileSession.open(files, alignment, sessions::note);
      String wayOut =
          ". Without a window, overview.png shows a run's map, and eval --plot draws trajectories.";
      if (!isDisplayAvailable()) {
        throw new BadInputException("There is no display" + wayOut);
      }
      try (Window window = new Window()) {
        return show(window, sessions, session);
      } catch (NoWindowException e) {
        throw new BadInputException("The window cannot open: " + e.getMessage() + wayOut, e);
      }
    }
  }

  /** However the window ends, by a signal or a fault too, the run is saved before this returns. */
  private static int show(Window window, Sessions sessions, @Nullable Session first) {
    Interruption interruption = new Interruption(window::requestClose);
    try (interruption;
        sessions) {
      window.onFatalFault(
          fault -> {
            int status = sessions.abandon(fault);
            interruption.close();
            Interruption.exit(status);
          });
      if (first != null) {
        sessions.replaceWith(first);
      }
      window.show(new DesktopBackend(sessions));
    }
    return sessions.exitStatus();
  }

  /** A program that is started from its icon may find itself in a folder that is not the user's. */
  static RunOptions withWritableFolder(RunOptions options) {
    if (options.output().folder() != null || Files.isWritable(Path.of("").toAbsolutePath())) {
      return options;
    }
    return options.withFolder(Path.of(System.getProperty("user.home"), datedName()));
  }

  /** A name for a file or folder that is made now. */
  static String datedName() {
    return "semidense-"
        + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
  }
}
