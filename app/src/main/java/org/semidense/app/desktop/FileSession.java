package org.semidense.app.desktop;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.semidense.app.eval.RunTruth;
import org.semidense.app.export.FormerInput;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.engine.Engine;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.MapPart;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.Cells;
import org.semidense.formats.text.Decimals;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Trajectory;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.SeekableInput;
import org.semidense.viewer.backend.Shown;

/** A saved map, trajectories, or a map with its truth, opened to be looked at. */
record FileSession(Shown shown, Optional<SavedMap> saved, Path folder, List<Path> inputs)
    implements Session {
  private static final Pattern TABLE = Pattern.compile("(?i).*\\.(txt|csv|tsv|tum|kitti)");
  private static final int SNIFFED_BYTES = 8192;
  private static final int FEWEST_COLUMNS = 8;

  /** Whether this is a map or a trajectory, and not something to be mapped. */
  static boolean suits(Path path) {
    return isMap(path) || isTrajectory(path);
  }

  /** Reads the files. Trajectories are aligned with the first file. */
  static FileSession open(List<Path> files, Alignment alignment, Consumer<String> notes) {
    Path first = files.get(0);
    Path folder =
        Files.isDirectory(first)
            ? first
            : Objects.requireNonNullElse(first.getParent(), Path.of("."));
    if (isTrajectory(first)) {
      Overlay overlay =
          Overlays.together(
              files.stream().map(file -> read(file, notes)).toList(), alignment, notes);
      return new FileSession(
          Shown.still(Subjects.of(first, 0), Playback.Phase.VIEWING, MapSnapshot.EMPTY, overlay),
          Optional.empty(),
          folder,
          files);
    }
    if (files.size() > 2) {
      throw new BadInputException(
          "A map is shown with one trajectory at most. Leave out " + files.get(2) + ".");
    }
    SavedMap saved = MapFile.read(first).judgedBy(Engine::judge);
    boolean alone = files.size() == 1 || saved.map().keyframes().isEmpty();
    Overlay overlay =
        alone
            ? Overlay.NONE
            : Overlays.beside(
                lastPath(saved.map()), RunTruth.read(files.get(1), first.toString(), notes), notes);
    return new FileSession(
        Shown.still(
                Subjects.of(first, saved.lastRecording()),
                Playback.Phase.VIEWING,
                saved.map(),
                overlay)
            .with(saved.assessment(), saved.provenance().metricMaps()),
        Optional.of(saved),
        folder,
        files.stream().map(MapFile::at).toList());
  }

  @Override
  public Path mapFile() {
    return inputs.get(0);
  }

  @Override
  public Optional<SeekableInput> footage() {
    return saved
        .map(map -> FormerInput.of(map, mapFile()))
        .filter(input -> !input.parts().isEmpty())
        .map(
            input -> new FileFrames(input.parts().get(0).toString(), input.options(input.parts())));
  }

  private static Overlays.Named read(Path file, Consumer<String> notes) {
    if (isMap(file)) {
      throw new BadInputException(file + " is a map. Name it first, and the true path after it.");
    }
    return new Overlays.Named(Subjects.of(file, 0).title(), TrajectoryFiles.read(file, notes));
  }

  /** The frames of the largest map's last recording. */
  private static Trajectory lastPath(MapSnapshot map) {
    List<PosedFrame> all = MapPart.of(map, map.maps().get(0)).frames();
    List<PosedFrame> frames =
        all.stream()
            .filter(frame -> frame.recording() == all.get(all.size() - 1).recording())
            .toList();
    return Trajectory.of(
        frames.stream().mapToDouble(PosedFrame::timestamp).toArray(),
        frames.stream().map(map::worldFromFrame).toList());
  }

  private static boolean isMap(Path path) {
    return path.toString().endsWith(".semidense")
        || Files.isRegularFile(path.resolve(MapFile.NAME));
  }

  /** By its name, or else by being text with a row of numbers: a raw video may pass for text. */
  private static boolean isTrajectory(Path path) {
    if (TABLE.matcher(path.toString()).matches()) {
      return true;
    }
    if (isMap(path) || !Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.UTF_8);
      return start.chars().allMatch(c -> c >= '\t') && start.lines().anyMatch(FileSession::isRow);
    } catch (IOException e) {
      // Whatever opens it next will say why it cannot be read.
      return false;
    }
  }

  private static boolean isRow(String line) {
    return Cells.of(line).stream().filter(Decimals::isNumber).count() >= FEWEST_COLUMNS;
  }
}
