package org.semidense.formats.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.AtomicFiles.Content;

/**
 * Writes a run's results into its folder, at its end and on the way. A save replaces the one before
 * as a whole or not at all. Safe from any thread. What the user can mend, such as a full disk, is
 * thrown as a BadInputException.
 */
public final class ResultWriter {
  private static final Pattern OF_A_SMALLER_MAP =
      Pattern.compile("(trajectory|keyframes)-map\\d+\\.txt|cloud-map\\d+\\.ply");

  private final Path folder;

  /** Makes the folder, checks that it can be written, and clears what a killed run left in it. */
  public ResultWriter(Path folder) {
    AtomicFiles.prepareFolder(folder);
    this.folder = folder;
  }

  public Path folder() {
    return folder;
  }

  /** Writes every file. {@code seconds} is the wall time of the run so far. */
  public void write(RunResult result, double seconds) {
    write(result, seconds, json -> {}, Map.of());
  }

  /**
   * Writes every file. A run without a map writes only its summary, and not even that over the
   * results of another.
   *
   * @param summaryFields more fields for summary.json, such as {@code imu}
   * @param moreFiles more files of the same save, by name
   */
  public synchronized void write(
      RunResult result, double seconds, Json.Fields summaryFields, Map<String, Content> moreFiles) {
    MapSnapshot map = result.map();
    Content summary = AtomicFiles.text(out -> Summary.write(result, seconds, summaryFields, out));
    if (map.keyframes().isEmpty()) {
      if (!Files.exists(folder.resolve(MapFile.NAME))) {
        AtomicFiles.write(folder.resolve("summary.json"), summary);
      }
      return;
    }
    // The slowest files start first, and the summary is renamed last.
    Map<Path, Content> files = new LinkedHashMap<>();
    SavedMap saved = new SavedMap(map, result.camera(), result.readoutSeconds());
    files.put(folder.resolve(MapFile.NAME), out -> MapFile.write(saved, out));
    List<MapPart> parts = map.maps().stream().map(number -> MapPart.of(map, number)).toList();
    files.put(folder.resolve("overview.png"), out -> Overview.write(parts.get(0), out));
    for (int rank = 0; rank < parts.size(); rank++) {
      addPart(parts.get(rank), result.recording(), rank == 0 ? "" : "-map" + (rank + 1), files);
    }
    addGraphs(map, folder, "graph", files);
    files.put(
        folder.resolve("camera.yaml"),
        AtomicFiles.text(out -> out.write(RosCameraInfo.format(result.camera()))));
    moreFiles.forEach((name, content) -> files.put(folder.resolve(name), content));
    files.put(folder.resolve("summary.json"), summary);
    AtomicFiles.writeAll(files);
    discardMapsThatJoined(files.keySet());
  }

  /**
   * Writes the graph as it stands, in every format, into the subfolder {@code graphs}. The names
   * hold the number of keyframes.
   *
   * @return the JSON file
   */
  public Path dumpGraph(MapSnapshot map) {
    Path graphs = folder.resolve("graphs");
    AtomicFiles.prepareFolder(graphs);
    String stem = String.format(Locale.ROOT, "graph-%05d", map.keyframes().size());
    Map<Path, Content> files = new LinkedHashMap<>();
    addGraphs(map, graphs, stem, files);
    AtomicFiles.writeAll(files);
    return graphs.resolve(GraphFormat.JSON.fileName(stem));
  }

  private void addPart(MapPart part, int recording, String suffix, Map<Path, Content> files) {
    files.put(
        folder.resolve("cloud" + suffix + ".ply"), out -> PlyCloud.write(part.keyframes(), out));
    files.put(
        folder.resolve("trajectory" + suffix + ".txt"),
        AtomicFiles.text(out -> TumFiles.writeFrames(part, recording, out)));
    files.put(
        folder.resolve("keyframes" + suffix + ".txt"),
        AtomicFiles.text(out -> TumFiles.writeKeyframes(part, recording, out)));
  }

  private static void addGraphs(MapSnapshot map, Path into, String stem, Map<Path, Content> files) {
    for (GraphFormat format : GraphFormat.values()) {
      files.put(
          into.resolve(format.fileName(stem)), AtomicFiles.text(out -> format.write(map, out)));
    }
  }

  /** An earlier save may have had separate maps that are one by now. */
  private void discardMapsThatJoined(Set<Path> written) {
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (OF_A_SMALLER_MAP.matcher(name).matches() && !written.contains(folder.resolve(name))) {
        AtomicFiles.discard(folder.resolve(name));
      }
    }
  }
}
