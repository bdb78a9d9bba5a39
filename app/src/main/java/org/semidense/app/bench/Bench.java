package org.semidense.app.bench;

import static org.semidense.app.bench.Table.cell;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.semidense.app.run.ExitStatus;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * One benchmark. The processes run one after the other, so each has the machine to itself.
 *
 * @param only the sequences to map; all if empty
 * @param calibrated whether a sequence's camera.yaml is passed on
 * @param flags more flags for {@code run}
 * @param peer the command line of another system, to be timed beside ours; blank for none
 * @param results gets a folder for each sequence
 */
public record Bench(
    Path folder,
    List<String> only,
    boolean calibrated,
    List<String> flags,
    String peer,
    Path results) {
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");
  private static final String LOG = "log.txt";

  /** Prints the table, and returns the exit status: that of a run that failed, if one did. */
  public int run(PrintWriter out, Consumer<String> notes) throws IOException, InterruptedException {
    List<Sequence> sequences = Sequence.in(folder, only, results);
    for (Sequence sequence : sequences) {
      if (sequence.isAt(results.resolve(sequence.name()))) {
        throw new BadInputException(
            "The results would go into "
                + sequence.folder()
                + " itself, among its inputs. Name another folder with --out.");
      }
    }
    Table table = table(out, sequences);
    int status = ExitStatus.DONE;
    List<Double> ratios = new ArrayList<>();
    for (Sequence sequence : sequences) {
      Optional<Trajectory> truth = sequence.truth().map(file -> TrajectoryFiles.read(file, notes));
      Path ours = results.resolve(sequence.name());
      TimedProcess run = measure(command(sequence, ours), ours, notes);
      if (!List.of(ExitStatus.DONE, ExitStatus.NO_MAP, ExitStatus.DOUBTFUL)
          .contains(run.status())) {
        status = run.status() == ExitStatus.BAD_INPUT ? ExitStatus.BAD_INPUT : ExitStatus.OUR_FAULT;
      }
      Score score = Score.of(ours, truth);
      List<String> row = new ArrayList<>(cells(sequence, run, score));
      if (!peer.isBlank()) {
        Path theirs = results.resolve(sequence.name() + "-peer");
        TimedProcess rival = measure(sequence.fill(words(peer), theirs), theirs, notes);
        double ratio =
            run.status() == 0 && rival.status() == 0 ? run.seconds() / rival.seconds() : Double.NaN;
        ratios.add(ratio);
        row.addAll(
            List.of(
                cell(Score.of(theirs, truth).ate(), 4),
                cell(rival.seconds(), 1),
                cell(rival.peakMegabytes(), 0),
                cell(ratio, 3)));
      }
      row.addAll(
          List.of(
              cell(100 * score.ate() / score.length(), 3),
              cell(100 * score.expectedError(), 3),
              score.verdict(),
              score.truthsVerdict()));
      table.print(row);
    }
    double[] logs = ratios.stream().mapToDouble(Math::log).filter(Double::isFinite).toArray();
    if (logs.length > 0) {
      out.printf(
          Locale.ROOT,
          "%nOur wall time over the peer's: %.3f, the geometric mean of %d.%n",
          Math.exp(Arrays.stream(logs).sum() / logs.length),
          logs.length);
    }
    out.flush();
    return status;
  }

  /** Splits at spaces outside quotes. No shell sees the words, so any name is safe in them. */
  static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group().replaceFirst("^([\"'])(.*)\\1$", "$2"))
        .toList();
  }

  private Table table(PrintWriter out, List<Sequence> sequences) {
    List<String> headings =
        new ArrayList<>(
            List.of(
                "Sequence",
                "Coverage",
                "ATE, m",
                "Rotation, deg",
                "Keyframes",
                "Loops",
                "Wall, s",
                "Peak, MB"));
    if (!peer.isBlank()) {
      headings.addAll(List.of("Peer ATE, m", "Peer wall, s", "Peer peak, MB", "Ratio"));
    }
    headings.addAll(List.of("ATE, %", "Expected, %", "Verdict", "By the truth"));
    int longestName =
        sequences.stream().mapToInt(sequence -> sequence.name().length()).max().orElse(0);
    return new Table(out, headings, longestName);
  }

  private List<String> command(Sequence sequence, Path into) {
    List<String> command = new ArrayList<>(TimedProcess.semidense());
    command.addAll(
        List.of("run", sequence.input().toString(), "--headless", "--out", into.toString()));
    if (calibrated) {
      sequence.calibration().ifPresent(file -> command.addAll(List.of("--calib", file.toString())));
    } else {
      command.add("--no-calib");
    }
    command.addAll(sequence.fill(flags, into));
    return command;
  }

  private static TimedProcess measure(List<String> command, Path into, Consumer<String> notes)
      throws IOException, InterruptedException {
    AtomicFiles.prepareFolder(into);
    SafeWriter writer = new SafeWriter(List.of(), notes);
    // An earlier benchmark's results must not pass for those of a run that fails.
    for (String name : List.of("summary.json", "trajectory.txt", MapFile.NAME, LOG)) {
      writer.vacate(into.resolve(name));
    }
    Path log = into.resolve(LOG);
    TimedProcess run = TimedProcess.run(command, log);
    writer.adopt(into, Map.of(log, out -> Files.copy(log, out)));
    if (run.status() != 0) {
      notes.accept(
          into.getFileName() + " ended with status " + run.status() + ". See " + into.resolve(LOG));
    }
    return run;
  }

  private static List<String> cells(Sequence sequence, TimedProcess run, Score score) {
    return List.of(
        sequence.name(),
        cell(score.coverage(), 3),
        cell(score.ate(), 4),
        cell(score.rotation(), 2),
        cell(score.keyframes(), 0),
        cell(score.loops(), 0),
        cell(run.seconds(), 1),
        cell(run.peakMegabytes(), 0));
  }
}
