package org.semidense.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.app.run.ExitStatus;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.TumFiles;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.Numbers;
import org.semidense.trajectory.evaluation.Trajectory;
import org.semidense.trajectory.spline.Motion;
import org.semidense.trajectory.spline.PathResampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense resample}. */
@Command(
    name = "resample",
    description = {
      "Export a trajectory at any rate, with velocities, from a spline through its poses.",
      "Each line is: t tx ty tz qx qy qz qw vx vy vz wx wy wz."
    },
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  semidense resample walk/trajectory.txt --rate 200 -o smooth.txt")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ResampleCommand implements Callable<Integer> {
  /** In Hz. Stamps are written to a microsecond. */
  private static final double HIGHEST_RATE = 1e5;

  private static final double MOST_POSES = 1e8;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRAJECTORY",
      description = "Stamped poses, in any form that eval reads.")
  private Path input;

  @Option(names = "--rate", required = true, paramLabel = "HZ", description = "Poses a second.")
  private double rate;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Where to write. By default to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--max-gap",
      paramLabel = "SECONDS",
      description =
          "The longest step between poses to bridge. By default 3.5 times their usual one.")
  private @Nullable Double longestStep;

  @Option(names = "--poses-only", description = "Leave out the velocities: plain TUM format.")
  private boolean posesOnly;

  @Override
  public Integer call() throws IOException {
    check();
    Consumer<String> notes = spec.commandLine().getErr()::println;
    Trajectory trajectory = TrajectoryFiles.read(input, notes);
    if (!trajectory.timed()) {
      throw new BadInputException(input + " has no stamps. Give poses as t x y z qx qy qz qw.");
    }
    PathResampler resampler =
        new PathResampler(
            trajectory,
            longestStep == null ? OptionalDouble.empty() : OptionalDouble.of(longestStep));
    if (resampler.pieces() == 0) {
      throw new BadInputException(
          input
              + " has no two poses without a gap between them. Give more, or a longer --max-gap.");
    } else if (resampler.duration() * rate > MOST_POSES) {
      throw new BadInputException(
          "At this --rate, "
              + input
              + " would give over 100 million poses. Are its stamps seconds?");
    } else if (resampler.pieces() > 1) {
      notes.accept(
          input
              + " has "
              + (resampler.pieces() - 1)
              + " gap(s), which stay empty. --max-gap bridges them.");
    }
    if (output == null) {
      write(resampler, spec.commandLine().getOut());
      Outputs.finish(spec.commandLine().getOut());
    } else {
      Outputs.writer(spec, input).write(output, AtomicFiles.text(out -> write(resampler, out)));
    }
    return ExitStatus.DONE;
  }

  private void check() {
    if (!(rate > 0 && rate <= HIGHEST_RATE)) {
      throw new BadInputException("--rate is " + rate + ". Give above 0 and up to 100000 Hz.");
    }
    if (longestStep != null && !(longestStep > 0)) {
      throw new BadInputException("--max-gap is " + longestStep + ". Give seconds above 0.");
    }
    if (output != null) {
      Outputs.writer(spec, input).check(output);
    }
  }

  private void write(PathResampler resampler, Writer out) throws IOException {
    out.write("# t tx ty tz qx qy qz qw" + (posesOnly ? "\n" : " vx vy vz wx wy wz\n"));
    try {
      resampler.at(rate).forEachOrdered(sample -> write(sample, out));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
  }

  private void write(PathResampler.Sample sample, Writer out) {
    Motion motion = sample.motion();
    String pose = TumFiles.line(sample.time(), motion.worldFromBody()).stripTrailing();
    String rates = posesOnly ? "" : columns(motion.velocity()) + columns(motion.angularVelocity());
    try {
      out.write(pose + rates + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String columns(Vec3 v) {
    return " "
        + Numbers.fixed(v.x(), 6)
        + " "
        + Numbers.fixed(v.y(), 6)
        + " "
        + Numbers.fixed(v.z(), 6);
  }
}
