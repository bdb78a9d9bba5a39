package org.semidense.app.cli;

import java.io.File;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.semidense.app.run.ExitStatus;
import org.semidense.formats.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words what went wrong. Only our own faults get a stack trace. */
final class Failures {
  private Failures() {}

  static int badUsage(ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(failure.getMessage());
    if (command.getParent() == null && args.length > 0 && new File(args[0]).exists()) {
      err.println("To map it: semidense run " + args[0]);
    } else {
      UnmatchedArgumentException.printSuggestions(failure, err);
    }
    err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    return ExitStatus.BAD_INPUT;
  }

  /** Runs the chosen command, and reports what it throws. */
  static int guard(ParseResult parsed) {
    List<CommandLine> commands = parsed.asCommandLineList();
    CommandLine command = commands.get(commands.size() - 1);
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (ExecutionException wrapped) {
      return report(Objects.requireNonNullElse(wrapped.getCause(), wrapped), command);
    } catch (Error fault) {
      return report(fault, command);
    }
  }

  /** Prints the fault, and returns the exit status that it stands for. */
  static int report(Throwable fault, CommandLine command) {
    PrintWriter err = command.getErr();
    if (fault instanceof BadInputException) {
      err.println(fault.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    if (fault instanceof OutOfMemoryError) {
      err.printf(
          Locale.ROOT,
          "The memory ran out at %d MB. Allow more, as in SEMIDENSE_OPTS=-Xmx16g%s.%n",
          Runtime.getRuntime().maxMemory() >> 20,
          command.getCommandSpec().findOption("--start") == null
              ? ""
              : ", or map a part with --start and --end");
    } else {
      err.println("Semidense " + Version.number() + " failed. Please report this, with the trace:");
      fault.printStackTrace(err);
    }
    return ExitStatus.OUR_FAULT;
  }
}
