package org.semidense.core.status;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;

/**
 * How one frame of the input fared.
 *
 * @param posed null if it has no pose
 * @param trouble why it has none, or why its pose is doubted; null for a frame that was dropped
 * @param zoom see {@link PosedFrame}. A frame that no image posed has that of the last one that was
 */
public record FrameReport(
    double timestamp, @Nullable PosedFrame posed, @Nullable Trouble trouble, double zoom) {
  /** A report for each frame of a recording, by time. The stamps and gaps must be of that one. */
  public static List<FrameReport> of(MapSnapshot map, int recording, Assessment assessment) {
    NavigableMap<Double, FrameReport> reports = new TreeMap<>();
    assessment.stamps().forEach(stamp -> reports.put(stamp, new FrameReport(stamp, null, null, 1)));
    for (Gap gap : assessment.gaps()) {
      if (gap.start() <= gap.end()) {
        reports
            .subMap(gap.start(), true, gap.end(), true)
            .replaceAll((stamp, unposed) -> new FrameReport(stamp, null, gap.trouble(), 1));
      }
    }
    Verdict verdict = assessment.verdict();
    for (PosedFrame frame : map.frames()) {
      if (frame.recording() == recording) {
        // A pose that the IMU carried across a gap may lie a little off its frame's stamp.
        double stamp = nearest(assessment.stamps(), frame.timestamp());
        Trouble doubted =
            verdict == null ? null : verdict.troubleAt(recording, frame.timestamp()).orElse(null);
        reports.put(stamp, new FrameReport(stamp, frame, doubted, frame.zoom()));
      }
    }
    List<FrameReport> all = new ArrayList<>();
    double zoom = 1;
    for (FrameReport report : reports.values()) {
      zoom = report.quality() == 0 ? zoom : report.zoom();
      all.add(new FrameReport(report.timestamp(), report.posed(), report.trouble(), zoom));
    }
    return List.copyOf(all);
  }

  /** From 0, for a frame with no pose, to 1. */
  public double quality() {
    return posed == null ? 0 : posed.quality();
  }

  /** A time before the first stamp or after the last stays as it is. */
  private static double nearest(List<Double> rising, double time) {
    int found = Collections.binarySearch(rising, time);
    if (found >= -1 || -found > rising.size()) {
      return time;
    }
    double before = rising.get(-found - 2);
    double after = rising.get(-found - 1);
    return time - before < after - time ? before : after;
  }
}
