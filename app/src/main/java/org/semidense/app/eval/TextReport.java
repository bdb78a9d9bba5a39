package org.semidense.app.eval;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.text.Numbers;
import org.semidense.trajectory.evaluation.ErrorStatistics;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.RelativeStep;
import org.semidense.trajectory.evaluation.Rig;
import org.semidense.trajectory.evaluation.Trajectory;

/** An evaluation as a table for people. */
public final class TextReport {
  private TextReport() {}

  public static String of(Comparison inputs, Evaluation result) {
    StringBuilder text = new StringBuilder();
    text.append(line("Truth", inputs.truthName() + extent(inputs.truth())));
    text.append(line("Estimate", inputs.estimateName() + extent(inputs.estimate())));
    text.append(line("Pairs", result.pairs().size() + ", " + pairing(result)));
    text.append(line("Alignment", alignment(result)));
    Rig rig = result.rig();
    if (rig != null && result.settings().findsOffset()) {
      String sigma = Numbers.fixed(rig.offsetSigma(), 4);
      text.append(offset(Numbers.fixed(result.timeOffset(), 4) + " +- " + sigma));
    } else if (result.timeOffset() != 0) {
      text.append(offset(plain(result.timeOffset())));
    }
    if (rig != null && result.settings().findExtrinsic()) {
      text.append(extrinsic(result, rig));
    }
    String step = step(result.settings().step());
    return text.append(
            String.format("\n%-32s%12s%12s%12s%12s\n", "", "rmse", "mean", "median", "max"))
        .append(row("ATE, position (m)", result.ate()))
        .append(row("ATE, rotation (deg)", result.ateRotation()))
        .append(row("RPE over " + step + " (m)", result.rpe().translation()))
        .append(row("RPE over " + step + " (deg)", result.rpe().rotation()))
        .append(String.format("%-32s%s\n", "logRmse, in se(3)", cell(result.logRmse())))
        .toString();
  }

  private static String extent(Trajectory path) {
    String seconds = path.timed() ? " in " + Numbers.fixed(path.duration(), 1) + " s" : "";
    return ": " + path.size() + " poses" + seconds;
  }

  private static String pairing(Evaluation result) {
    String how =
        switch (result.pairing()) {
          case BY_LINE -> "by line";
          case NEAREST -> "by nearest stamp within " + plain(result.settings().tolerance()) + " s";
          case INTERPOLATED -> "by interpolation";
        };
    double[] distances = result.pairs().truth().distances();
    return how + ", along " + Numbers.fixed(distances[distances.length - 1], 2) + " m";
  }

  private static String alignment(Evaluation result) {
    return switch (result.settings().alignment()) {
      case SIM3 ->
          String.format(Locale.ROOT, "Sim3, estimate scaled by %.7g", result.world().scale());
      case SE3 -> "SE3, no scale";
      case NONE -> "none";
    };
  }

  private static String offset(String seconds) {
    return line("Time offset", seconds + " s, added to the estimate's stamps");
  }

  private static String extrinsic(Evaluation result, Rig rig) {
    SO3 q = result.extrinsic().rotation();
    Vec3 degrees = rig.rotationSigma().times(Math.toDegrees(1));
    String lever = list(4, result.extrinsic().translation().toArray());
    return line(
            "Extrinsic",
            "the estimate's body in the truth's; without it the ATE is "
                + Numbers.fixed(result.ateWithoutExtrinsic(), 6))
        + line("  x y z", lever + " +- " + list(4, rig.leverSigma().toArray()) + " m")
        + line(
            "  qx qy qz qw",
            list(5, q.x(), q.y(), q.z(), q.w()) + " +- " + list(2, degrees.toArray()) + " deg");
  }

  static String step(RelativeStep step) {
    return plain(step.size())
        + switch (step.unit()) {
          case FRAMES -> step.size() == 1 ? " frame" : " frames";
          case SECONDS -> " s";
          case METRES -> " m";
        };
  }

  static String list(int decimals, double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Numbers.fixed(value, decimals))
        .collect(Collectors.joining(" "));
  }

  private static String plain(double value) {
    return new BigDecimal(Numbers.exact(value)).stripTrailingZeros().toPlainString();
  }

  private static String line(String label, String value) {
    return String.format("%-15s%s\n", label, value);
  }

  private static String row(String label, ErrorStatistics errors) {
    return String.format(
        "%-32s%s%s%s%s\n",
        label, cell(errors.rmse()), cell(errors.mean()), cell(errors.median()), cell(errors.max()));
  }

  private static String cell(double value) {
    return String.format(" %11s", Double.isNaN(value) ? "-" : Numbers.fixed(value, 6));
  }
}
