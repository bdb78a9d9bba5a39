package org.semidense.app.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.semidense.app.scale.ScaledResults;
import org.semidense.app.scale.TrueSize;
import org.semidense.core.map.MapSnapshot;
import org.semidense.engine.Engine;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense scale}. */
@Command(
    name = "scale",
    description = "Put a saved map into metres, from a known distance or the camera's height.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense scale walk --between 2 14.5 --metres 6.2 --out walk-metres",
      "  semidense scale drive --camera-height 1.65 --out drive-metres"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScaleCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MAP", description = "A map.semidense, or the folder that holds it.")
  private Path map;

  @Option(
      names = "--between",
      arity = "2",
      paramLabel = "T1 T2",
      hideParamSyntax = true,
      description = "Two times of trajectory.txt, in seconds, at which the camera was D apart.")
  private double[] times = {};

  @Option(names = "--metres", paramLabel = "D", description = "That distance, in a straight line.")
  private @Nullable Double metres;

  @Option(
      names = "--camera-height",
      paramLabel = "METRES",
      description = "The camera's steady height over the ground. The map is also levelled.")
  private @Nullable Double height;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the scaled map and a run's other files go.")
  private Path out;

  @Override
  public void run() {
    Function<MapSnapshot, TrueSize> measure = measure();
    SavedMap saved = MapFile.read(map).judgedBy(Engine::judge);
    if (saved.map().frames().isEmpty()) {
      throw new BadInputException(map + " holds no path, so it has no size. Name another map.");
    }
    TrueSize size = measure.apply(saved.map());
    ScaledResults.write(
        size.applyTo(saved), MapFile.at(map), out, spec.commandLine().getErr()::println);
    spec.commandLine()
        .getOut()
        .format(
            Locale.ROOT,
            "One unit of the map is %.6g m. The results, in metres, are in %s%n",
            size.metresPerUnit(),
            out);
    Outputs.finish(spec.commandLine().getOut());
  }

  private Function<MapSnapshot, TrueSize> measure() {
    Double distance = metres;
    Double overGround = height;
    if (overGround != null && distance == null && times.length == 0) {
      return whole -> TrueSize.ofCameraHeight(whole, overGround);
    } else if (overGround == null && distance != null && times.length == 2) {
      return whole -> TrueSize.ofTimes(whole, times[0], times[1], distance);
    }
    throw new ParameterException(
        spec.commandLine(), "Give either --between T1 T2 --metres D, or --camera-height METRES.");
  }
}
