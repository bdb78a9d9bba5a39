package org.semidense.api;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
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

  SceneMap(RunResult result, double seconds) {
    results = Results.of(result);
    this.seconds = seconds;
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
   * Writes the files that the command line writes, and makes the folder if need be.
   *
   * @throws SemidenseException if they cannot be written; an earlier save is then intact
   */
  public void save(Path folder) {
    SemidenseException.around(
        () -> {
          new ResultWriter(folder).write(results.run(), seconds);
          return folder;
        });
  }

  private List<Keyframe> largest() {
    MapSnapshot map = results.run().map();
    return map.keyframes().isEmpty() ? List.of() : MapPart.of(map, map.maps().get(0)).keyframes();
  }
}
