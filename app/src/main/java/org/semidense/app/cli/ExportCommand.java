package org.semidense.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.engine.Engine;
import org.semidense.formats.BadInputException;
import org.semidense.formats.gltf.GltfExport;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.ColmapExport;
import org.semidense.formats.output.DepthExport;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.SafeWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense export}. */
@Command(
    name = "export",
    description =
        "Export a saved map for splatting, Blender or COLMAP, as depths, or as a run's files.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense export walk --splat walk-splat",
      "  semidense export walk --gltf walk.glb",
      "  semidense export walk/map.semidense --colmap walk-colmap",
      "  semidense export walk --depth walk-depth",
      "  semidense export house --results house-again"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MAP", description = "A map.semidense, or the folder that holds it.")
  private Path map;

  @Mixin private SplatFlags splat;

  @Option(
      names = "--gltf",
      paramLabel = "FILE.glb",
      description = "Write the cloud and an animated camera, for Blender.")
  private @Nullable Path gltf;

  @Option(
      names = "--colmap",
      paramLabel = "DIR",
      description = "Write a COLMAP text model to DIR/sparse/0, and the images to DIR/images.")
  private @Nullable Path colmap;

  @Option(
      names = "--depth",
      paramLabel = "DIR",
      description = "Write each keyframe's depth (PFM) and image (PNG), and a table of the poses.")
  private @Nullable Path depth;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "Write the trajectories of every recording, the cloud and the graph again.")
  private @Nullable Path results;

  @Override
  public void run() {
    if (!splat.isAsked() && gltf == null && colmap == null && depth == null && results == null) {
      throw new ParameterException(
          spec.commandLine(),
          "Say what to export: --splat DIR, --gltf FILE.glb, --colmap DIR, --depth DIR, --results DIR, or several.");
    }
    if (gltf != null && gltf.toString().toLowerCase(Locale.ROOT).endsWith(".gltf")) {
      throw new BadInputException(gltf + " will be binary glTF. End its name in .glb.");
    }
    SavedMap saved = MapFile.read(map);
    MapSnapshot snapshot = saved.map();
    SafeWriter writer = Outputs.writer(spec, MapFile.at(map));
    int keyframes = snapshot.keyframes().size();
    PrintWriter err = spec.commandLine().getErr();
    if (gltf != null) {
      writer.check(gltf);
      writer.write(gltf, out -> GltfExport.write(saved, out));
      err.println("The cloud and the camera are in " + gltf);
    }
    splat.export(saved, MapFile.at(map), err);
    if (colmap != null) {
      ColmapExport.write(snapshot, colmap, writer);
      err.println("A COLMAP model of " + keyframes + " keyframes is in " + colmap);
    }
    if (depth != null) {
      DepthExport.write(snapshot, depth, writer);
      err.println("The depth maps of " + keyframes + " keyframes are in " + depth);
    }
    if (results != null) {
      new ResultWriter(results, List.of(MapFile.at(map)), err::println)
          .export(saved.judgedBy(Engine::judge));
      err.println("The trajectories, the cloud and the graph are in " + results);
    }
  }
}
