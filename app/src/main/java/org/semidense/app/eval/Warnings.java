package org.semidense.app.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.Rig;
import org.semidense.trajectory.evaluation.Undetermined;

/** What a reader must know before trusting an evaluation's figures. */
public final class Warnings {
  /** Degrees. A median error above this is no drift, but another convention for the axes. */
  private static final double OTHER_AXES = 20;

  private Warnings() {}

  public static List<String> of(Comparison inputs, Evaluation result) {
    List<String> warnings = new ArrayList<>();
    EvaluationSettings settings = result.settings();
    if (result.tooStraight()) {
      warnings.add(
          "The path is too straight to fix the alignment's roll about it. The position error"
              + " holds, but the absolute rotation error and logRmse may not.");
    } else if (result.ateRotation().median() > OTHER_AXES
        && settings.alignment() != Alignment.NONE
        && !settings.findExtrinsic()) {
      warnings.add(
          text(
              "The orientations are about %.0f degrees apart. If the two devices have different"
                  + " axes, use --extrinsic auto.",
              result.ateRotation().median()));
    }
    int possible = Math.min(inputs.truth().size(), inputs.estimate().size());
    if (2 * result.pairs().size() < possible) {
      warnings.add(
          "Only "
              + result.pairs().size()
              + " of "
              + possible
              + " poses found a partner."
              + (result.pairing() == Evaluation.Pairing.NEAREST
                  ? " --time-offset auto would interpolate between stamps."
                  : ""));
    }
    if (result.rpe().translation().count() == 0) {
      warnings.add(
          "No two pairs are "
              + TextReport.step(settings.step())
              + " apart, so there is no relative error. Choose another --step.");
    }
    Rig rig = result.rig();
    if (rig != null && settings.findsOffset()) {
      addClock(rig, warnings);
    }
    if (rig != null && settings.findExtrinsic()) {
      addExtrinsic(result, rig.undetermined(), warnings);
    }
    return warnings;
  }

  private static void addClock(Rig rig, List<String> warnings) {
    if (rig.poorMatch()) {
      warnings.add(
          "No offset makes the two motions alike, so this one means little. Check that both are"
              + " of one recording, or give --time-offset in seconds.");
    } else if (rig.rivalOffset().isPresent()) {
      warnings.add(
          text(
              "The motion repeats itself, and an offset of %.3f s fits as well. If that is the"
                  + " right one, give it to --time-offset.",
              rig.rivalOffset().getAsDouble()));
    }
  }

  private static void addExtrinsic(Evaluation result, Undetermined loose, List<String> warnings) {
    if (!loose.lever().isEmpty()) {
      warnings.add(
          "The motion leaves the lever undetermined along "
              + directions(loose.lever())
              + ", so it is taken as 0 there. Record turns about a second axis to fix it.");
    }
    if (!loose.rotation().isEmpty()) {
      warnings.add(
          "The motion leaves the extrinsic's rotation undetermined about "
              + directions(loose.rotation())
              + ". Record a path that bends and turns to fix it.");
    }
    if (result.ate().rmse() > 2 * result.ateWithoutExtrinsic() + 1e-6) {
      warnings.add(
          "The positions agree better without the extrinsic, so one file's orientations do not"
              + " fit its own positions. Check its quaternions' order and direction.");
    }
  }

  private static String directions(List<Vec3> axes) {
    if (axes.size() == 3) {
      return "every axis";
    }
    return String.join(" and ", axes.stream().map(Warnings::direction).toList())
        + " in the truth's body";
  }

  private static String direction(Vec3 axis) {
    String numbers = "(" + TextReport.list(2, axis.toArray()).replace(" ", ", ") + ")";
    double[] parts = axis.toArray();
    for (int i = 0; i < 3; i++) {
      if (parts[i] > 0.98) {
        return "xyz".charAt(i) + " " + numbers;
      }
    }
    return numbers;
  }

  private static String text(String format, double value) {
    return String.format(Locale.ROOT, format, value);
  }
}
