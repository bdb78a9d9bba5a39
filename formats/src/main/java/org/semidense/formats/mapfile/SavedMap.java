package org.semidense.formats.mapfile;

import java.util.Optional;
import java.util.function.Function;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.Rectifier;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.map.RefinedLens;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.FrameReport;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Verdict;

/**
 * What a map file holds.
 *
 * @param camera the calibration of the last input; each keyframe has its own working camera
 * @param readoutSeconds of the last input, from the sensor's first row to its last
 */
public record SavedMap(
    MapSnapshot map,
    Camera camera,
    double readoutSeconds,
    Assessment assessment,
    Provenance provenance) {
  public static SavedMap of(RunResult run, Provenance provenance) {
    return new SavedMap(
        run.map(),
        run.camera(),
        run.readoutSeconds(),
        new Assessment(run.verdict(), run.stamps(), run.gaps()),
        provenance);
  }

  /** The number of the last recording, which the camera and the stamps are of. */
  public int lastRecording() {
    return map.frames().stream().mapToInt(PosedFrame::recording).max().orElse(0);
  }

  /**
   * The camera of a frame of the last recording as its pose fits it, in the upright input's pixels.
   * The radial terms of a calibration only near it.
   */
  public Camera refinedCameraOf(PosedFrame frame) {
    Camera start = provenance.startCamera();
    Keyframe keyframe = map.keyframe(frame.keyframe());
    if (keyframe.recording() != frame.recording()) {
      keyframe = map.keyframe(map.idLimit() - 1);
    }
    return start != null && keyframe.recording() == frame.recording()
        ? RefinedLens.cameraOf(keyframe, start, Rectifier.workingCamera(start))
            .zoomed(frame.zoom() == 1 ? 1 : frame.zoom() / zoomOf(keyframe))
        : camera.zoomed(frame.zoom());
  }

  /** The focal length of a frame of the last recording, in the upright input's pixels. */
  public double fx(FrameReport frame) {
    return camera.pinhole().fx() * frame.zoom();
  }

  /** With the verdict that it was saved with, or else with the one that {@code judge} gives. */
  public SavedMap judgedBy(Function<MapSnapshot, Optional<Verdict>> judge) {
    return assessment.verdict() != null
        ? this
        : new SavedMap(
            map,
            camera,
            readoutSeconds,
            assessment.withVerdict(judge.apply(map).orElse(null)),
            provenance);
  }

  /** The zoom of the frame that a keyframe was made from. */
  private double zoomOf(Keyframe keyframe) {
    return map.frames().stream()
        .filter(it -> it.keyframe() == keyframe.id() && it.timestamp() == keyframe.timestamp())
        .mapToDouble(PosedFrame::zoom)
        .findFirst()
        .orElse(1);
  }
}
