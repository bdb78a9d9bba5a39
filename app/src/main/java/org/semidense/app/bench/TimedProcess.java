package org.semidense.app.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;

/**
 * What a child process took, from its start to its exit.
 *
 * @param peakMegabytes the highest resident size of it or of any descendant; NaN outside Linux
 */
record TimedProcess(int status, double seconds, double peakMegabytes) {
  private static final long POLL_MILLIS = 40;
  private static final int POLLS_A_SEARCH = 25;

  /** Runs the command to its end, with all of its output going to the log. */
  static TimedProcess run(List<String> command, Path log) throws InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    long start = System.nanoTime();
    Process process;
    try {
      process = builder.start();
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new BadInputException(
          command.get(0) + " cannot be started. Check its path, and that it may be executed.", e);
    }
    List<ProcessHandle> family = List.of();
    long peak = 0;
    for (int poll = 0; !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS); poll++) {
      if (poll % POLLS_A_SEARCH == 0) {
        family = Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      }
      for (ProcessHandle member : family) {
        peak = Math.max(peak, peakKilobytes(member));
      }
    }
    return new TimedProcess(
        process.exitValue(),
        (System.nanoTime() - start) * 1e-9,
        peak == 0 ? Double.NaN : peak / 1024.0);
  }

  /** The command that starts Semidense as this process was started. */
  static List<String> semidense() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "org.semidense.app.cli.Main"));
    return command;
  }

  private static long peakKilobytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }
}
