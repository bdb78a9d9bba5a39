package org.semidense.app.scale;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.scale.GroundPlane;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.MapPart;
import org.semidense.trajectory.evaluation.Interpolator;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * The change of world frame that puts one of a snapshot's separate maps into metres. What will not
 * do is refused with a BadInputException.
 */
public record TrueSize(int map, Sim3 metricFromWorld) {
  /** A share of the scene's depth. Under it, a distance is mostly the error of its two ends. */
  private static final double SHORTEST_DISTANCE = 0.01;

  private static final double LEAST_METRES = 1e-6;
  private static final double MOST_METRES = 1e7;

  /** From two points in the world of a map, which are truly this far apart. */
  public static TrueSize ofDistance(MapSnapshot whole, int map, Vec3 from, Vec3 to, double metres) {
    requireLength(metres);
    double depth = MapPart.of(whole, map).usualDepth();
    if (from.distanceTo(to) < SHORTEST_DISTANCE * depth) {
      throw new BadInputException(
          "The two places are almost the same in the map, so they cannot give its size."
              + " Choose two that are far apart.");
    }
    return new TrueSize(map, Sim3.scaling(metres / from.distanceTo(to)));
  }

  /** From two times of the last recording, at which the camera was this far apart. */
  public static TrueSize ofTimes(MapSnapshot whole, double first, double second, double metres) {
    int map = mapAt(whole, first);
    if (mapAt(whole, second) != map) {
      throw new BadInputException(
          "At the two times the camera was in separate maps, which share no scale."
              + " Choose two times of one trajectory file.");
    }
    Interpolator path = path(whole, map);
    return ofDistance(
        whole,
        map,
        Objects.requireNonNull(path.at(first)).translation(),
        Objects.requireNonNull(path.at(second)).translation(),
        metres);
  }

  /** For the largest map, which is also levelled: z is up, and 0 under the first keyframe. */
  public static TrueSize ofCameraHeight(MapSnapshot whole, double metres) {
    requireLength(metres);
    int map = whole.maps().get(0);
    List<Keyframe> keyframes = MapPart.of(whole, map).keyframes();
    GroundPlane ground =
        GroundPlane.of(keyframes)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The map shows no ground at a steady height under the camera. That takes"
                            + " a floor or a road with some texture, seen ahead for much of the"
                            + " way. Give a known distance instead, with --between and --metres."));
    Vec3 first = keyframes.get(0).worldFromKeyframe().translation();
    return new TrueSize(map, ground.levelledFromWorld(first, metres));
  }

  public double metresPerUnit() {
    return metricFromWorld.scale();
  }

  public MapSnapshot applyTo(MapSnapshot whole) {
    return whole.moved(map, metricFromWorld);
  }

  /** The same for a saved map, which then knows that it is in metres. */
  public SavedMap applyTo(SavedMap saved) {
    return new SavedMap(
        applyTo(saved.map()),
        saved.camera(),
        saved.readoutSeconds(),
        saved.assessment(),
        saved.provenance().plusMetric(map));
  }

  private static int mapAt(MapSnapshot whole, double time) {
    for (int map : whole.maps()) {
      if (path(whole, map).at(time) != null) {
        return map;
      }
    }
    DoubleSummaryStatistics stamps =
        lastFrames(whole, whole.frames()).stream()
            .mapToDouble(PosedFrame::timestamp)
            .summaryStatistics();
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "The camera has no pose at %.3f s. Choose a time that trajectory.txt has, from %.3f"
                + " to %.3f s and outside its gaps.",
            time,
            stamps.getMin(),
            stamps.getMax()));
  }

  private static Interpolator path(MapSnapshot whole, int map) {
    List<PosedFrame> frames = lastFrames(whole, MapPart.of(whole, map).frames());
    return new Interpolator(
        Trajectory.of(
            frames.stream().mapToDouble(PosedFrame::timestamp).toArray(),
            i -> whole.worldFromFrame(frames.get(i))));
  }

  private static List<PosedFrame> lastFrames(MapSnapshot whole, List<PosedFrame> frames) {
    int last = whole.nextRecording() - 1;
    return frames.stream().filter(frame -> frame.recording() == last).toList();
  }

  private static void requireLength(double metres) {
    if (!(metres >= LEAST_METRES && metres <= MOST_METRES)) {
      throw new BadInputException(
          "A length of " + metres + " m will not do. Give one above 0, such as 1.65.");
    }
  }
}
