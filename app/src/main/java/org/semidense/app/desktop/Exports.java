package org.semidense.app.desktop;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.ColmapExport;
import org.semidense.formats.output.DepthExport;
import org.semidense.formats.output.GraphFormat;
import org.semidense.formats.output.Png;
import org.semidense.formats.output.SafeWriter;
import org.semidense.viewer.backend.Export;

/** Writes what the window asks for. */
final class Exports {
  private Exports() {}

  static void write(Export what, SavedMap saved, Path target, SafeWriter writer) {
    if (what != Export.COLMAP && what != Export.DEPTH_MAPS) {
      writer.check(target);
    }
    switch (what) {
      case MAP -> writer.write(target, out -> MapFile.write(saved, out));
      case GRAPH_JSON -> writeGraph(GraphFormat.JSON, saved.map(), target, writer);
      case GRAPH_G2O -> writeGraph(GraphFormat.G2O, saved.map(), target, writer);
      case GRAPH_G2O_SE3 -> writeGraph(GraphFormat.G2O_SE3, saved.map(), target, writer);
      case GRAPH_DOT -> writeGraph(GraphFormat.DOT, saved.map(), target, writer);
      case COLMAP -> ColmapExport.write(saved.map(), target, writer);
      case DEPTH_MAPS -> DepthExport.write(saved.map(), target, writer);
    }
  }

  /** Writes the picture under the first free name in the folder, and gives that file. */
  static Path writeScreenshot(Path folder, int width, int height, int[] rgb, SafeWriter writer) {
    Path file =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> folder.resolve("screenshot-" + number + ".png"))
            .filter(candidate -> !Files.exists(candidate))
            .findFirst()
            .orElseThrow();
    writer.write(file, out -> Png.write(width, height, rgb, out));
    return file;
  }

  private static void writeGraph(
      GraphFormat format, MapSnapshot map, Path target, SafeWriter writer) {
    writer.write(target, AtomicFiles.text(out -> format.write(map, out)));
  }
}
