package org.semidense.app.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.semidense.app.run.ExitStatus;
import org.semidense.app.run.Interruption;
import org.semidense.formats.ScratchFile;
import org.semidense.media.ffmpeg.Ffmpeg;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The program's entry: picks the subcommand, and turns its outcome into an exit status. */
@Command(
    name = "semidense",
    versionProvider = Version.class,
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "[COMMAND]",
    description = {
      "Builds a semi-dense 3D map and the camera's path from an ordinary video.",
      "With no command, opens the window on the built-in demo.",
      ""
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:a fault in Semidense, or too little memory",
      "2:bad usage or input",
      "3:no map could be built",
      "4:with run --strict: the verdict is not good"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense run walk.mp4",
      "  semidense run walk.mp4 --calib camera.yaml --headless --out walk",
      "  semidense view walk/map.semidense",
      "  semidense run --help"
    })
public final class Main {
  /** Each is a picocli command with a constructor without parameters. The help keeps this order. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ViewCommand.class,
          GraphCommand.class,
          OptimizeCommand.class,
          ExportCommand.class,
          ScaleCommand.class,
          EvalCommand.class,
          ResampleCommand.class,
          CalibrateCommand.class,
          CameraCommand.class,
          DevicesCommand.class,
          BenchCommand.class,
          CompletionCommand.class,
          RehearseCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (args.length > 1 && args[0].equals("run") && !args[1].matches("demo|-.*")) {
      preloadDecoder();
    }
    ScratchFile.serveSharedShelf();
    String[] words = args.length == 0 ? new String[] {"run", "demo"} : args;
    Interruption.exit(
        VectorModule.load() ? commandLine(words).execute(words) : ExitStatus.OUR_FAULT);
  }

  /** Loads FFmpeg while picocli starts. A failure shows again when the input is opened. */
  private static void preloadDecoder() {
    Thread thread = new Thread(Ffmpeg::load, "loading");
    thread.setUncaughtExceptionHandler((dead, failure) -> {});
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs a command line in this process, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine(args).setOut(out).setErr(err).execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Builds only the subcommand that is asked for, since reflection on each costs start-up time. */
  private static CommandLine commandLine(String... args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return withCommands(List.of(command));
      }
    }
    return withAllCommands();
  }

  static CommandLine withAllCommands() {
    return withCommands(COMMANDS);
  }

  private static CommandLine withCommands(List<Class<?>> commands) {
    CommandLine root = new CommandLine(new Main());
    for (Class<?> command : commands) {
      CommandLine child = new CommandLine(command);
      CommandSpec spec = child.getCommandSpec();
      if (spec.findOption("--help") == null) {
        spec.mixinStandardHelpOptions(true);
      }
      spec.versionProvider(new Version());
      root.addSubcommand(child);
    }
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Failures::badUsage)
        .setExecutionStrategy(Failures::guard);
  }
}
