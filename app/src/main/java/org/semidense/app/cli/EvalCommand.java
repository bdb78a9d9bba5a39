package org.semidense.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.app.eval.Comparison;
import org.semidense.app.eval.JsonReport;
import org.semidense.app.eval.TextReport;
import org.semidense.app.eval.Warnings;
import org.semidense.app.eval.plot.Figure;
import org.semidense.app.run.ExitStatus;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.Decimals;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.RelativeStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense eval}. */
@Command(
    name = "eval",
    description = {
      "Score a trajectory against the true one, across frames and clocks.",
      "Reads TUM, KITTI, EuRoC and comma-separated t,x,y,z,qx,qy,qz,qw."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense eval groundtruth.txt walk/trajectory.txt --plot error.svg",
      "  semidense eval vicon.csv camera.csv --extrinsic auto --time-offset auto"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class EvalCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "TRUTH", description = "The reference trajectory.")
  private Path truth;

  @Parameters(index = "1", paramLabel = "ESTIMATE", description = "The trajectory to score.")
  private Path estimate;

  @Option(
      names = "--align",
      paramLabel = "sim3|se3|none",
      description = "Fit the world frame with a scale (the default), without, or not at all.")
  private Alignment alignment = Alignment.SIM3;

  @Option(
      names = "--time-offset",
      paramLabel = "auto|SECONDS",
      description = "Add this to the estimate's stamps, or find it from the motion.")
  private String timeOffset = "0";

  @Option(
      names = "--extrinsic",
      paramLabel = "auto",
      description = "Find where the estimate's body sits in the truth's.")
  private @Nullable String extrinsic;

  @Option(
      names = "--step",
      paramLabel = "STEP",
      description = "The relative error's step: frames (default 1), or like 0.5s or 100m.")
  private String step = "1";

  @Option(
      names = "--max-time-diff",
      paramLabel = "SECONDS",
      description = "How far apart paired stamps may be (default 0.01).")
  private double tolerance = PosePairs.DEFAULT_TOLERANCE;

  @Option(
      names = "--times",
      paramLabel = "FILE",
      description = "Stamps for a KITTI file, one a line, as in its times.txt.")
  private @Nullable Path times;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the paths and the errors to a .png or .svg.")
  private @Nullable Path plot;

  @Option(
      names = "--save-aligned",
      paramLabel = "FILE",
      description = "Write the estimate in the truth's world, body and clock, as TUM.")
  private @Nullable Path aligned;

  @Option(names = "--json", description = "Print JSON, not a table.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    EvaluationSettings settings = settings();
    SafeWriter writer = Outputs.writer(spec, truth, estimate, times);
    checkOutputs(writer);
    Comparison inputs = Comparison.read(truth, estimate, err::println);
    if (times != null) {
      inputs = inputs.stampedBy(times);
    }
    Evaluation result = inputs.evaluate(settings);
    List<String> warnings = Warnings.of(inputs, result);
    if (json) {
      JsonReport.write(out, result, warnings);
    } else {
      out.print(TextReport.of(inputs, result));
    }
    out.flush();
    warnings.forEach(warning -> err.println("Warning: " + warning));
    if (aligned != null) {
      TrajectoryFiles.write(aligned, result.inTruthsTerms(inputs.estimate()), writer);
    }
    if (plot != null) {
      Figure.write(plot, result.pairs(), writer);
    }
    Outputs.finish(out);
    return ExitStatus.DONE;
  }

  private EvaluationSettings settings() {
    if (extrinsic != null && !extrinsic.equalsIgnoreCase("auto")) {
      throw new BadInputException("--extrinsic takes only the word auto, not " + extrinsic + ".");
    }
    if (!(tolerance >= 0) || Double.isInfinite(tolerance)) {
      throw new BadInputException(
          "--max-time-diff takes 0 or more seconds, not " + tolerance + ".");
    }
    return new EvaluationSettings(alignment, offset(), extrinsic != null, step(), tolerance);
  }

  private OptionalDouble offset() {
    if (timeOffset.equalsIgnoreCase("auto")) {
      return OptionalDouble.empty();
    }
    double seconds = Decimals.parse(timeOffset);
    if (Double.isNaN(seconds)) {
      throw new BadInputException("--time-offset takes auto or seconds, not " + timeOffset + ".");
    }
    return OptionalDouble.of(seconds);
  }

  private RelativeStep step() {
    RelativeStep.Unit unit = RelativeStep.Unit.FRAMES;
    if (step.endsWith("s") || step.endsWith("m")) {
      unit = step.endsWith("s") ? RelativeStep.Unit.SECONDS : RelativeStep.Unit.METRES;
    }
    try {
      return new RelativeStep(Decimals.parse(step.replaceFirst(" ?[sm]$", "")), unit);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--step takes whole frames (10), seconds (0.5s) or metres (100m) above 0, not "
              + step
              + ".",
          e);
    }
  }

  private void checkOutputs(SafeWriter writer) {
    if (plot != null) {
      Figure.check(plot);
    }
    Stream.of(plot, aligned).filter(Objects::nonNull).forEach(writer::check);
  }
}
