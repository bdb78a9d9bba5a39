package org.semidense.app.desktop;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.semidense.app.export.SplatJob;
import org.semidense.formats.gltf.GltfExport;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.ColmapExport;
import org.semidense.formats.output.DepthExport;
import org.semidense.formats.output.GraphFormat;
import org.semidense.formats.output.MapPart;
import org.semidense.formats.output.PlyCloud;
import org.semidense.formats.output.Png;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.output.TumFiles;
import org.semidense.formats.splat.Progress;
import org.semidense.formats.splat.SplatExport;
import org.semidense.viewer.backend.Export;
import org.semidense.viewer.backend.Notice;

/**
 * Writes what the window asks for.
 *
 * @param mapFile where the map is or will be saved
 */
record Exports(SavedMap saved, Path mapFile, SafeWriter writer, Sessions sessions) {
  private static final Set<Export> FOLDERS =
      EnumSet.of(Export.SPLAT, Export.COLMAP, Export.DEPTH_MAPS);

  void write(Export what, Path target) {
    if (!FOLDERS.contains(what)) {
      writer.check(target);
    }
    switch (what) {
      case MAP -> writer.write(target, out -> MapFile.write(saved, out));
      case CLOUD ->
          writer.write(
              target, out -> PlyCloud.write(MapPart.largest(saved.map()).keyframes(), out));
      case TRAJECTORY ->
          writer.write(
              target,
              AtomicFiles.text(
                  out ->
                      TumFiles.writeFrames(
                          MapPart.largest(saved.map()), saved.lastRecording(), out)));
      case SPLAT ->
          new SplatJob(saved, mapFile, List.of()).write(SplatExport.DEFAULTS, target, new Told());
      case GLTF -> writer.write(target, out -> GltfExport.write(saved, out));
      case GRAPH_JSON -> writeGraph(GraphFormat.JSON, target);
      case GRAPH_G2O -> writeGraph(GraphFormat.G2O, target);
      case GRAPH_G2O_SE3 -> writeGraph(GraphFormat.G2O_SE3, target);
      case GRAPH_DOT -> writeGraph(GraphFormat.DOT, target);
      case COLMAP -> ColmapExport.write(saved.map(), target, writer);
      case DEPTH_MAPS -> DepthExport.write(saved.map(), target, writer);
    }
  }

  /** Writes the picture under the first free name in the folder, and gives that file. */
  static Path writeScreenshot(Path folder, int width, int height, int[] rgb, SafeWriter writer) {
    Path file = freeName(folder, "screenshot-", ".png");
    writer.write(file, out -> Png.write(width, height, rgb, out));
    return file;
  }

  /** The first name of the form stem, number, ending that is not taken. */
  static Path freeName(Path folder, String stem, String ending) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> folder.resolve(stem + number + ending))
        .filter(candidate -> !Files.exists(candidate))
        .findFirst()
        .orElseThrow();
  }

  private void writeGraph(GraphFormat format, Path target) {
    writer.write(target, AtomicFiles.text(out -> format.write(saved.map(), out)));
  }

  /** Shows a long export's progress in the window. */
  private final class Told implements Progress {
    @Override
    public void show(String step, int done, int total) {
      sessions.show(Notice.passing("Exporting, " + step + ": " + done + " of " + total));
    }

    @Override
    public void note(String text) {
      sessions.note(text);
    }
  }
}
