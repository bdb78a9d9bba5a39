package org.semidense.app.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.semidense.app.run.ExitStatus;
import org.semidense.core.camera.Pinhole;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense camera}. */
@Command(
    name = "camera",
    description = "Show what a calibration file means.",
    footerHeading = "%nExample:%n",
    footer = "  semidense camera camchain.yaml")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CameraCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "From " + Calibrations.TOOLS + ".")
  private Path file;

  @Option(names = "--json", description = "Print JSON, with every digit.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Calibration calibration = Calibrations.read(file);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Json.writeObject(out, fields -> write(calibration, fields));
      Outputs.finish(out);
    } else {
      print(calibration, out);
      out.flush();
    }
    return ExitStatus.DONE;
  }

  private static void write(Calibration calibration, JsonGenerator json) throws IOException {
    Pinhole pinhole = calibration.pinhole();
    if (calibration.hasSize()) {
      json.writeNumberField("width", pinhole.width());
      json.writeNumberField("height", pinhole.height());
    } else {
      json.writeNullField("width");
      json.writeNullField("height");
    }
    json.writeNumberField("fx", pinhole.fx());
    json.writeNumberField("fy", pinhole.fy());
    json.writeNumberField("cx", pinhole.cx());
    json.writeNumberField("cy", pinhole.cy());
    json.writeStringField("model", calibration.model());
    Json.writeArray(json, "distortion", calibration.distortion());
    if (calibration.readoutSeconds().isPresent()) {
      json.writeNumberField("readoutSeconds", calibration.readoutSeconds().getAsDouble());
    }
  }

  private static void print(Calibration calibration, PrintWriter out) {
    Pinhole p = calibration.pinhole();
    out.println("Format      " + calibration.format());
    out.println(
        "Size        "
            + (calibration.hasSize() ? p.width() + "x" + p.height() : "that of the images"));
    out.printf(Locale.ROOT, "Focal       fx %.3f  fy %.3f pixels%n", p.fx(), p.fy());
    out.printf(
        Locale.ROOT,
        "Centre      cx %.3f  cy %.3f, where the first pixel's centre is 0%n",
        p.cx(),
        p.cy());
    out.println("Model       " + calibration.model());
    List<String> names =
        switch (calibration.model()) {
          case "equidistant" -> List.of("k1", "k2", "k3", "k4");
          case "fov" -> List.of("omega");
          default -> List.of("k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6");
        };
    double[] k = calibration.distortion();
    List<String> terms =
        IntStream.range(0, k.length)
            .mapToObj(i -> String.format(Locale.ROOT, "%s %.6g", names.get(i), k[i]))
            .toList();
    out.println("Distortion  " + (terms.isEmpty() ? "none" : String.join("  ", terms)));
    calibration
        .readoutSeconds()
        .ifPresent(seconds -> out.printf(Locale.ROOT, "Readout     %.1f ms%n", 1000 * seconds));
    if (calibration.hasSize()) {
      double across =
          degreesOffAxis(calibration, (p.cx() + 0.5) / p.fx())
              + degreesOffAxis(calibration, (p.width() - 0.5 - p.cx()) / p.fx());
      out.println(
          Double.isNaN(across)
              ? "View        the model gives no forward ray at the image's sides, which are not used"
              : String.format(Locale.ROOT, "View        %.0f degrees across", across));
    }
  }

  private static double degreesOffAxis(Calibration calibration, double radius) {
    double[] ray = new double[2];
    calibration.lens().undistort(radius, 0, ray);
    return Math.toDegrees(Math.atan(ray[0]));
  }
}
