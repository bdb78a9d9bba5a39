package org.semidense.app.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.semidense.formats.BadInputException;
import org.semidense.formats.Futures;
import org.semidense.formats.poses.TimesFile;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationException;
import org.semidense.trajectory.evaluation.EvaluationException.Reason;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.Rig;
import org.semidense.trajectory.evaluation.Trajectory;

/** Two trajectories with the names that messages call them by. */
public record Comparison(
    String truthName, Trajectory truth, String estimateName, Trajectory estimate) {

  /** Reads both at once. Notes and faults come in the same order every time, the truth's first. */
  public static Comparison read(Path truth, Path estimate, Consumer<String> notes) {
    List<String> laterNotes = new ArrayList<>();
    CompletableFuture<Trajectory> later =
        CompletableFuture.supplyAsync(() -> TrajectoryFiles.read(estimate, laterNotes::add));
    Trajectory first = TrajectoryFiles.read(truth, notes);
    Trajectory second = Futures.await(later);
    laterNotes.forEach(notes);
    return new Comparison(truth.toString(), first, estimate.toString(), second);
  }

  /** Gives stamps, one a line, to each trajectory that has none. */
  public Comparison stampedBy(Path times) {
    if (truth.timed() && estimate.timed()) {
      throw new BadInputException(
          truthName + " and " + estimateName + " have their own stamps. Leave out --times.");
    }
    TimesFile stamps = TimesFile.read(times);
    return new Comparison(
        truthName,
        stamps.stamp(truthName, truth),
        estimateName,
        stamps.stamp(estimateName, estimate));
  }

  /** Scores the estimate. What stands in the way is thrown as a BadInputException. */
  public Evaluation evaluate(EvaluationSettings settings) {
    try {
      return Evaluation.of(truth, estimate, settings);
    } catch (EvaluationException e) {
      throw new BadInputException(explain(e, settings), e);
    }
  }

  private String explain(EvaluationException failure, EvaluationSettings settings) {
    String untimed = truth.timed() ? estimateName : truthName;
    return switch (failure.reason()) {
      case UNEQUAL_LENGTHS ->
          String.format(
              Locale.ROOT,
              "%s has no stamps, so poses are paired by line, but %s has %d and %s has %d.%n"
                  + "Give both the same frames, or name KITTI's times.txt with --times.",
              untimed,
              truthName,
              truth.size(),
              estimateName,
              estimate.size());
      case NO_STAMPS ->
          untimed
              + " has no stamps, which --time-offset and a --step in seconds need."
              + " Leave them out, or name KITTI's times.txt with --times.";
      case NO_COMMON_TIME ->
          String.format(
              Locale.ROOT,
              "%s (%.3f to %.3f s) and %s (%.3f to %.3f s) have no time in common%s.%n"
                  + "If they are one recording on two clocks, use --time-offset auto.",
              truthName,
              truth.start(),
              truth.end(),
              estimateName,
              estimate.start(),
              estimate.end(),
              settings.timeOffset().orElse(0) == 0 ? "" : " at this offset");
      case TOO_FEW_PAIRS -> tooFew(failure.pairs(), settings);
      case TRUTH_STANDS_STILL, ESTIMATE_STANDS_STILL ->
          (failure.reason() == Reason.TRUTH_STANDS_STILL ? truthName : estimateName)
              + " stays at one position, so there is no scale to find. Use --align se3.";
    };
  }

  private String tooFew(int pairs, EvaluationSettings settings) {
    boolean calibrating = settings.findsOffset() || settings.findExtrinsic();
    int least = calibrating ? Rig.LEAST_PAIRS : Evaluation.LEAST_PAIRS;
    String wayOut = "Use a longer recording, or check that both are of the same one.";
    if (!calibrating && Math.min(truth.size(), estimate.size()) >= least) {
      wayOut = "Use --time-offset auto if the clocks differ, or raise --max-time-diff.";
    }
    return String.format(
        Locale.ROOT,
        "%s (%d poses) and %s (%d poses) give too few pairs: %d, where %d are needed.%n%s",
        truthName,
        truth.size(),
        estimateName,
        estimate.size(),
        pairs,
        least,
        wayOut);
  }
}
