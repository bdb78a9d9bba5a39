package org.semidense.app.eval;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.poses.TimesFile;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.Numbers;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Spread;
import org.semidense.trajectory.evaluation.Trajectory;

/** The truth that {@code run --truth} names: read before the run, and scored against at its end. */
public final class RunTruth {
  private static final String ESTIMATE = "this run's path";

  private final String name;
  private final Trajectory truth;

  private RunTruth(String name, Trajectory truth) {
    this.name = name;
    this.truth = truth;
  }

  /** KITTI's poses take their stamps from the times.txt of an input folder, if it has one. */
  public static RunTruth read(Path file, String input, Consumer<String> notes) {
    String name = file.toString();
    Trajectory truth = TrajectoryFiles.read(file, notes);
    if (truth.size() < Evaluation.LEAST_PAIRS || Spread.of(truth).isPoint()) {
      throw new BadInputException(
          name + " holds no path to score against: that takes 3 poses, not all at one position.");
    }
    if (truth.timed()) {
      return new RunTruth(name, truth);
    }
    Optional<Path> times = timesBeside(input);
    if (times.isEmpty()) {
      notes.accept(name + " has no stamps, so its lines are taken as frames at an even rate.");
    }
    return new RunTruth(name, times.map(t -> TimesFile.read(t).stamp(name, truth)).orElse(truth));
  }

  /** The input may be a sequence's folder, or the folder of images inside it. */
  private static Optional<Path> timesBeside(String input) {
    return Stream.of("times.txt", "../times.txt")
        .map(relative -> new File(input, relative))
        .filter(times -> new File(input).isDirectory() && times.isFile())
        .map(File::toPath)
        .findFirst();
  }

  /** As it was read, in its own world and on its own clock. */
  public Trajectory trajectory() {
    return truth;
  }

  /**
   * After a Sim3 alignment. The clock's offset is sought only if the stamps do not pair up.
   *
   * @throws BadInputException if the two cannot be compared
   */
  public Evaluation evaluate(Trajectory estimate) {
    Comparison inputs = against(estimate);
    Trajectory stamped = inputs.truth();
    int pairs = PosePairs.nearest(stamped, estimate).size();
    int sparser = Math.min(within(stamped, estimate), within(estimate, stamped));
    boolean paired = pairs >= Evaluation.LEAST_PAIRS && 2 * pairs >= sparser;
    return inputs.evaluate(
        paired ? EvaluationSettings.DEFAULT : EvaluationSettings.DEFAULT.findingOffset());
  }

  /** The closing lines of a run. A path that cannot be scored is no reason to fail the run. */
  public List<String> remarks(Trajectory estimate) {
    if (estimate.size() < Evaluation.LEAST_PAIRS) {
      return List.of("Too few frames have a pose to score them against " + name + ".");
    }
    try {
      Evaluation result = evaluate(estimate);
      List<String> lines = new ArrayList<>();
      lines.add(
          String.format(
              Locale.ROOT,
              "Against %s, the ATE is %.6f m along %.2f m (RMSE of %d pairs after a Sim3"
                  + " alignment, scale %.4g).",
              name,
              result.ate().rmse(),
              result.pairs().truth().distances()[result.pairs().size() - 1],
              result.pairs().size(),
              result.world().scale()));
      if (result.settings().findsOffset()) {
        String seconds = Numbers.fixed(result.timeOffset(), 4);
        lines.add("The truth's clock reads " + seconds + " s more, as found from the motion.");
      }
      Warnings.of(against(estimate), result).forEach(line -> lines.add(forEval(line)));
      return lines;
    } catch (BadInputException e) {
      return List.of(forEval("The run could not be scored: " + e.getMessage()));
    }
  }

  private static String forEval(String advice) {
    return advice.contains(" --") ? advice + " That is a flag of semidense eval." : advice;
  }

  private Comparison against(Trajectory estimate) {
    return new Comparison(name, truth.timed() ? truth : atRateOf(estimate), ESTIMATE, estimate);
  }

  /** Line i is the frame at i intervals from a video's start, whichever frames were tracked. */
  private Trajectory atRateOf(Trajectory estimate) {
    double usual = estimate.usualInterval();
    // Counting the frames step by step keeps the stamps' rounding from adding up.
    long frames =
        IntStream.range(1, estimate.size())
            .mapToLong(i -> Math.round((estimate.stamp(i) - estimate.stamp(i - 1)) / usual))
            .sum();
    double interval = estimate.duration() / Math.max(1, frames);
    return Trajectory.of(
        IntStream.range(0, truth.size()).mapToDouble(i -> i * interval).toArray(), truth::pose);
  }

  /** How many of a path's poses fall in the time that another covers. */
  private static int within(Trajectory path, Trajectory other) {
    return path.firstFrom(other.end()) - path.firstFrom(other.start());
  }
}
