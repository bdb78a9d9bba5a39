package org.semidense.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.FrameReport;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.engine.Engine;
import org.semidense.formats.imu.ImuResults;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.MapPart;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.Results;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * The map at one moment. Immutable. If tracking was lost and the parts never joined, the poses and
 * points are those of the largest part, while {@link #save} writes them all.
 */
public final class SceneMap {
  private final Results results;
  private final double seconds;
  private final boolean complete;
  private final List<String> remarks;

  private SceneMap(Results results, double seconds, boolean complete, List<String> remarks) {
    this.complete = complete;
    this.results = results;
    this.seconds = seconds;
    this.remarks = remarks;
  }

  static SceneMap of(Engine.Product made, double seconds, boolean complete) {
    Results results = ImuResults.of(made.run(), made.imu());
    return new SceneMap(
        results,
        seconds,
        complete,
        Stream.concat(made.warnings().stream(), results.remarks().stream()).toList());
  }

  /**
   * Opens a saved map, by its file or its folder. Its trajectory is that of its last recording.
   *
   * @throws SemidenseException if it cannot be read
   */
  public static SceneMap open(Path saved) {
    Mapper.requireVectorModule();
    SavedMap file = SemidenseException.around(() -> MapFile.read(saved)).judgedBy(Engine::judge);
    MapSnapshot map = file.map();
    int last = file.lastRecording();
    RunResult run =
        new RunResult(
            map,
            last,
            file.camera(),
            0,
            file.readoutSeconds(),
            RunStatus.NONE,
            file.assessment().gaps(),
            null,
            file.assessment().stamps(),
            file.assessment().verdict());
    int frames = Math.max(run.tracked(), run.stamps().size());
    return new SceneMap(
        Results.of(run.withStatus(new RunStatus(frames, run.tracked(), 0, 0, 0, 0))),
        0,
        false,
        List.of());
  }

  /** Sentences for the user from the end of the run: warnings, and whether the map is in metres. */
  public List<String> remarks() {
    return remarks;
  }

  /** How far the poses and points can be trusted. Empty while there is no map. */
  public Optional<MapVerdict> verdict() {
    return Optional.ofNullable(results.run().verdict()).map(MapVerdict::of);
  }

  /** Every pushed frame in order, those without a pose too. */
  public List<FrameQuality> frames() {
    SavedMap saved = results.saved();
    List<FrameQuality> frames = new ArrayList<>();
    for (FrameReport frame :
        FrameReport.of(saved.map(), results.run().recording(), saved.assessment())) {
      PosedFrame posed = frame.posed();
      OptionalInt map =
          posed == null
              ? OptionalInt.empty()
              : OptionalInt.of(saved.map().keyframe(posed.keyframe()).map());
      frames.add(new FrameQuality(frame.timestamp(), map, saved.fx(frame), frame.quality()));
    }
    return List.copyOf(frames);
  }

  /** The poses of the pushed frames that have one, in order. */
  public List<Pose> trajectory() {
    Trajectory path = results.trajectory();
    return IntStream.range(0, path.size())
        .mapToObj(i -> Pose.of(path.stamp(i), path.pose(i)))
        .toList();
  }

  /** The poses of the frames that hold the points. */
  public List<Pose> keyframes() {
    return largest().stream()
        .map(keyframe -> Pose.of(keyframe.timestamp(), keyframe.worldFromKeyframe().rigid()))
        .toList();
  }

  /** Gathers the points, at 16 bytes each. */
  public PointCloud cloud() {
    return new PointCloud(largest());
  }

  /**
   * Writes the files that the command line writes, and makes the folder if need be. A file there
   * that Semidense did not write is kept under another name, with a warning to the {@link
   * System.Logger} {@code org.semidense}.
   *
   * @throws SemidenseException if they cannot be written; an earlier save is then intact
   */
  public void save(Path folder) {
    SemidenseException.around(
        () -> {
          Consumer<String> notes =
              note -> System.getLogger("org.semidense").log(System.Logger.Level.WARNING, note);
          List<RuntimeException> faults =
              new ResultWriter(folder, List.of(), notes).write(results, seconds, complete);
          if (!faults.isEmpty()) {
            throw faults.get(0);
          }
          return folder;
        });
  }

  MapSnapshot snapshot() {
    return results.run().map();
  }

  private List<Keyframe> largest() {
    MapSnapshot map = snapshot();
    return map.keyframes().isEmpty() ? List.of() : MapPart.of(map, map.maps().get(0)).keyframes();
  }
}
