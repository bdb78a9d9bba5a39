package org.semidense.core.status;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;

/**
 * What a run ends with.
 *
 * @param map empty if none could be built, and then {@code gaps} says why
 * @param recording the number that this run's frames and keyframes carry
 * @param camera the calibration as given, or as refined
 * @param focalSigma the standard deviation of the refined focal length as a share of it; 0 before
 *     the end
 * @param stamps of all the frames that the input offered, rising: unposed and dropped ones too
 * @param verdict null where there is no map, or it has not been judged
 * @param fault what stopped a thread early; the map is then what there was at that moment
 */
public record RunResult(
    MapSnapshot map,
    int recording,
    Camera camera,
    double focalSigma,
    double readoutSeconds,
    RunStatus status,
    List<Gap> gaps,
    @Nullable Throwable fault,
    List<Double> stamps,
    @Nullable Verdict verdict) {

  public RunResult withStatus(RunStatus other) {
    return new RunResult(
        map, recording, camera, focalSigma, readoutSeconds, other, gaps, fault, stamps, verdict);
  }

  public RunResult withVerdict(@Nullable Verdict other) {
    return new RunResult(
        map, recording, camera, focalSigma, readoutSeconds, status, gaps, fault, stamps, other);
  }

  /** How many of this run's frames have a pose, in any map. */
  public int tracked() {
    return (int) map.frames().stream().filter(frame -> frame.recording() == recording).count();
  }

  /**
   * The least and the greatest focal length over this run's posed frames, in the input's pixels.
   */
  public DoubleSummaryStatistics focalRange() {
    double[] zooms =
        map.frames().stream()
            .filter(frame -> frame.recording() == recording)
            .mapToDouble(PosedFrame::zoom)
            .toArray();
    return (zooms.length == 0 ? DoubleStream.of(1) : DoubleStream.of(zooms))
        .map(zoom -> zoom * camera.pinhole().fx())
        .summaryStatistics();
  }
}
