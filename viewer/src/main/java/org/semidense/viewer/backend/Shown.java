package org.semidense.viewer.backend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;

/**
 * Everything that the window shows, at one moment.
 *
 * @param subject changes when something else is opened, or a run restarts
 * @param status null where there is no run
 * @param charts plots to add to the window's own
 * @param assessment during a run, it may be a second older than the map
 * @param metricMaps the numbers of the maps that are in metres
 */
public record Shown(
    Shown.Subject subject,
    Playback playback,
    MapSnapshot map,
    @Nullable LiveFrame frame,
    @Nullable RunStatus status,
    Overlay overlay,
    List<Chart> charts,
    Assessment assessment,
    List<Integer> metricMaps) {
  public static final Shown NOTHING =
      still(new Subject(0, "", "", 0), Playback.Phase.EMPTY, MapSnapshot.EMPTY, Overlay.NONE);

  /**
   * One opening of an input.
   *
   * @param input what would open it again, or empty if it is not worth remembering
   * @param recording the number that its frames carry in the map
   */
  public record Subject(int serial, String title, String input, int recording) {}

  /** Something that has no run behind it. */
  public static Shown still(
      Subject subject, Playback.Phase phase, MapSnapshot map, Overlay overlay) {
    return new Shown(
        subject,
        Playback.still(phase),
        map,
        null,
        null,
        overlay,
        List.of(),
        Assessment.NONE,
        List.of());
  }

  public Shown with(Playback other) {
    return new Shown(subject, other, map, frame, status, overlay, charts, assessment, metricMaps);
  }

  public Shown with(Assessment other, List<Integer> inMetres) {
    return new Shown(subject, playback, map, frame, status, overlay, charts, other, inMetres);
  }
}
