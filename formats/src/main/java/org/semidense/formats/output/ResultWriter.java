package org.semidense.formats.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.AtomicFiles.Content;
import org.semidense.formats.text.TextFile;

/**
 * Writes a run's results into its folder, at its end and on the way. A save replaces the one before
 * as a whole or not at all. Safe from any thread. What the user can mend, such as a full disk, is
 * thrown as a BadInputException.
 */
public final class ResultWriter {
  /** Of the file that a run with an IMU adds. */
  public static final String CAMCHAIN = "camchain-imucam.yaml";

  private static final String SUMMARY = "summary.json";

  private final Path folder;
  private final Path mapFile;
  private final SafeWriter writer;

  /** Whether the folder's map is the one being continued. The first save keeps it, renamed. */
  private boolean mapIsInput;

  /**
   * Makes the folder, checks that it can be written, and clears what a killed run left in it.
   *
   * @param inputs the files that the run reads
   */
  public ResultWriter(Path folder, List<Path> inputs, Consumer<String> notes) {
    AtomicFiles.prepareFolder(folder);
    this.folder = folder;
    mapFile = folder.resolve(MapFile.NAME);
    List<Path> others = inputs.stream().filter(it -> !SafeWriter.isSameFile(it, mapFile)).toList();
    mapIsInput = others.size() < inputs.size();
    writer = new SafeWriter(others, notes);
  }

  public Path folder() {
    return folder;
  }

  /**
   * Writes every file. A run that tracked nothing writes only its summary, and not even that beside
   * the map of another.
   *
   * @param seconds the wall time of the run so far
   * @param complete whether the input was mapped to its end, and refined
   * @return the faults that kept single files from being made; the others are saved all the same
   */
  public synchronized List<RuntimeException> write(
      Results results, double seconds, boolean complete) {
    Map<Path, RuntimeException> failed = new ConcurrentSkipListMap<>();
    Content summary =
        AtomicFiles.text(
            out ->
                Summary.write(
                    results, seconds, complete && failed.isEmpty() && results.tracked() > 0, out));
    if (results.tracked() == 0) {
      if (!Files.exists(mapFile)) {
        writer.write(folder.resolve(SUMMARY), summary);
      }
      return List.of();
    }
    SavedMap saved = results.saved();
    Map<Path, Content> files = new LinkedHashMap<>(MapViews.of(saved, folder));
    results.files().forEach((name, content) -> files.put(folder.resolve(name), content));
    files.replaceAll((file, content) -> noting(failed, file, content));
    adoptUnlistedResults();
    if (mapIsInput) {
      writer.disown(mapFile);
    }
    while (true) {
      // The map is the slowest, and starts first. The summary stands for the whole, and comes last.
      Map<Path, Content> all =
          new LinkedHashMap<>(Map.of(mapFile, out -> MapFile.write(saved, out)));
      all.putAll(files);
      all.put(folder.resolve(SUMMARY), summary);
      List<Path> outdated = new ArrayList<>(failed.keySet());
      outdated.addAll(outdated(files, name -> name.equals(CAMCHAIN)));
      try {
        writer.writeAll(all, outdated);
        mapIsInput = false;
        return List.copyOf(failed.values());
      } catch (RuntimeException | Error e) {
        if (!files.keySet().removeAll(failed.keySet())) {
          throw e;
        }
      }
    }
  }

  /** Writes the map alone, under a name that is free, for when a whole save has failed. */
  public Path rescue(Results results) {
    Path file = Replacement.freeName(mapFile, "rescued");
    writer.write(file, out -> MapFile.write(results.saved(), out));
    return file;
  }

  /**
   * Writes the files that follow from a saved map: the paths, the clouds, the graph, the camera.
   */
  public synchronized void export(SavedMap saved) {
    if (Files.exists(mapFile) && !mapIsInput) {
      throw new BadInputException(
          folder + " holds another map, whose results these would replace. Choose another folder.");
    }
    adoptUnlistedResults();
    Map<Path, Content> files = MapViews.of(saved, folder);
    writer.writeAll(files, outdated(files, name -> false));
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
    writer.writeAll(MapViews.graphs(map, graphs, stem), List.of());
    return graphs.resolve(GraphFormat.JSON.fileName(stem));
  }

  private static Content noting(Map<Path, RuntimeException> failed, Path file, Content content) {
    return out -> {
      try {
        content.writeTo(out);
      } catch (RuntimeException | Error e) {
        failed.put(
            file, new IllegalStateException(file + " could not be made. The map is saved.", e));
        throw e;
      }
    };
  }

  /** An earlier save may have had more maps, more recordings, or an IMU. */
  private List<Path> outdated(Map<Path, Content> written, Predicate<String> more) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(MapViews.OPTIONAL_NAMES.asMatchPredicate().or(more))
        .sorted()
        .map(folder::resolve)
        .filter(file -> !written.containsKey(file))
        .toList();
  }

  /**
   * Results may have no ledger: an earlier version wrote them, or they were copied without it. A
   * map whose checksums hold is ours, and so is each file that has the bytes which follow from that
   * map.
   */
  private void adoptUnlistedResults() {
    if (!SafeWriter.isStranger(mapFile)) {
      return;
    }
    try {
      Map<Path, Content> files = MapViews.of(MapFile.read(mapFile), folder);
      files.put(mapFile, out -> Files.copy(mapFile, out));
      Path camchain = folder.resolve(CAMCHAIN);
      if (TextFile.holds(camchain, "translation_determined:")) {
        // Ours by a field that Kalibr lacks, but perhaps edited: listed, and not vouched for.
        files.put(camchain, out -> {});
      }
      writer.adopt(folder, files);
    } catch (IOException | RuntimeException | OutOfMemoryError notOurs) {
      // Then all of the folder's files are kept.
    }
  }
}
