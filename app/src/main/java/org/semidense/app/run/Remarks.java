package org.semidense.app.run;

import java.util.Locale;
import java.util.stream.IntStream;
import org.semidense.app.demo.Walk;
import org.semidense.engine.pipeline.Latencies;
import org.semidense.formats.output.Results;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;

/** The warnings and closing lines that only some runs have. */
final class Remarks {
  private Remarks() {}

  /** Adds the error against the demo's true poses. */
  static Results onDemo(Results results) {
    Trajectory estimate = results.trajectory();
    if (estimate.size() < 3) {
      return results;
    }
    double[] stamps = IntStream.range(0, estimate.size()).mapToDouble(estimate::stamp).toArray();
    Trajectory truth = Trajectory.of(stamps, i -> Walk.worldFromCamera(stamps[i]));
    return results.plusRemark(
        String.format(
            Locale.ROOT,
            "Against the demo's true poses, the path is off by %.1f mm in %.1f m (RMSE after a Sim3 alignment).",
            1000 * Alignment.SIM3.ate(new PosePairs(truth, estimate)).rmse(),
            truth.distances()[truth.size() - 1]));
  }

  static String onWideView(double degrees) {
    return String.format(
        Locale.ROOT,
        "Warning: --fov %.0f is very wide for a lens without distortion, and a wrong value"
            + " may bend the map unnoticed. Makers often quote the diagonal, and a fisheye needs"
            + " --calib. If in doubt, leave out --fov to have the camera estimated.",
        degrees);
  }

  /** Adds how well a live run kept up. */
  static Results onLiveRun(Results results, Latencies latencies) {
    if (latencies.isEmpty()) {
      return results;
    }
    double median = latencies.quantile(0.5);
    double worst = latencies.quantile(0.99);
    return results
        .plusRemark(
            String.format(
                Locale.ROOT,
                "Frames dropped: %d. From a frame's arrival to its pose: %.1f ms at the median, %.1f ms at the 99th percentile.",
                results.run().status().dropped(),
                1000 * median,
                1000 * worst))
        .plusSummaryFields(
            json -> {
              json.writeObjectFieldStart("latencySeconds");
              json.writeNumberField("median", Math.round(1e4 * median) / 1e4);
              json.writeNumberField("p99", Math.round(1e4 * worst) / 1e4);
              json.writeEndObject();
            });
  }
}
