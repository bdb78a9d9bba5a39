package org.semidense.mapping.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.state.MapState;

/** Judges the largest map from what the map itself holds, so a saved one can be judged too. */
public final class Judge {
  /** Two doubts are one if fewer seconds lie between them. */
  private static final double SHORTEST_RESPITE = 1;

  private final JudgeSettings settings = JudgeSettings.DEFAULT;
  private final MapSnapshot map;
  private final List<Keyframe> keyframes;

  /** The largest map's, by recording and time. */
  private final List<PosedFrame> frames;

  private Judge(MapSnapshot map) {
    this.map = map;
    int largest = map.maps().get(0);
    keyframes = map.keyframes().stream().filter(keyframe -> keyframe.map() == largest).toList();
    frames =
        map.frames().stream()
            .filter(frame -> map.keyframe(frame.keyframe()).map() == largest)
            .sorted(
                Comparator.comparingInt(PosedFrame::recording)
                    .thenComparingDouble(PosedFrame::timestamp))
            .toList();
  }

  /** An empty map has no stretch to doubt, and an error that is not known: NaN. */
  public static Verdict of(MapSnapshot map) {
    return map.keyframes().isEmpty()
        ? new Verdict(Double.NaN, List.of())
        : new Judge(map).verdict();
  }

  private Verdict verdict() {
    Pinhole camera = keyframes.get(0).camera();
    RowTimes rows =
        RowTimes.of(new Camera(camera, RadialTangential.NONE), RowDirection.DOWN, camera);
    MapState copy = new MapState(map, rows, 0);
    // In a checkpoint, or a map of an older release, the edges are not as the landmarks now stand.
    EdgeMeasurer.renewAll(copy);
    Inspection inspection = new Inspection(copy, keyframes.get(0).map());
    double misfit = inspection.misfit();
    // One keyframe has no edge to tell by, and no error is larger than the path.
    double error =
        keyframes.size() < 2
            ? 1
            : Math.min(1, inspection.positionError(misfit) / Math.max(1e-9, length()));
    Optional<Trouble> everywhere =
        thinness()
            .or(() -> Optional.of(Trouble.MOVING_THINGS).filter(cause -> mayFollowAMover()))
            .or(
                () ->
                    Optional.of(Trouble.NOT_RIGID).filter(cause -> misfit > settings.mostMisfit()));
    List<Flaw> flaws = everywhere.isPresent() ? List.of() : inspection.flaws();
    if (everywhere.isEmpty()
        && !(error <= settings.mostError())
        && flaws.stream().noneMatch(Flaw::isOfScale)) {
      everywhere =
          Optional.of(misfit > settings.rigidMisfit() ? Trouble.NOT_RIGID : Trouble.FLAT_OR_FAR);
    }
    List<Doubt> doubts = everywhere.map(this::throughout).orElseGet(() -> stretches(flaws));
    // The edges' information knows nothing of a step that is plain wrong.
    return new Verdict(doubts.isEmpty() ? error : Math.max(error, settings.mostError()), doubts);
  }

  private Optional<Trouble> thinness() {
    double depths = keyframes.stream().mapToDouble(keyframe -> keyframe.depth().size()).sum();
    double pixels = keyframes.stream().mapToDouble(keyframe -> keyframe.camera().pixels()).sum();
    if (depths < settings.leastDepthShare() * pixels) {
      return Optional.of(Trouble.FEW_POINTS);
    }
    return Optional.of(Trouble.FEW_KEYFRAMES)
        .filter(cause -> keyframes.size() < settings.leastKeyframes());
  }

  /**
   * A map of a moving thing is as rigid as any. But parts of the picture are hidden as moving, and
   * what is left still fits poorly, in a third of the frames or more.
   */
  private boolean mayFollowAMover() {
    long poor = frames.stream().filter(frame -> frame.quality() < settings.poorQuality()).count();
    if (3 * poor < frames.size()) {
      return false;
    }
    DoubleSummaryStatistics hidden =
        keyframes.stream()
            .mapToDouble(keyframe -> keyframe.image().maskedShare())
            .summaryStatistics();
    return hidden.getAverage() - hidden.getMin() > settings.leastMoving();
  }

  /** Of the path, in the world's unit. */
  private double length() {
    double length = 0;
    for (int i = 1; i < frames.size(); i++) {
      if (frames.get(i).recording() == frames.get(i - 1).recording()) {
        length +=
            map.worldFromFrame(frames.get(i))
                .translation()
                .distanceTo(map.worldFromFrame(frames.get(i - 1)).translation());
      }
    }
    return length;
  }

  private List<Doubt> throughout(Trouble cause) {
    return runs(keyframe -> cause);
  }

  /** The frames of each flawed edge's keyframes. */
  private List<Doubt> stretches(List<Flaw> flaws) {
    Map<Integer, Trouble> causes = new HashMap<>();
    for (Flaw flaw : flaws.stream().sorted(Comparator.comparing(Flaw::sign)).toList()) {
      Trouble cause = causes.computeIfAbsent(flaw.edge().to(), id -> Causes.of(flaw, map));
      causes.putIfAbsent(flaw.edge().from(), cause);
    }
    return runs(causes::get);
  }

  /** Each run of frames whose keyframes have a cause, with the cause of its first. */
  private List<Doubt> runs(Function<Integer, @Nullable Trouble> causeAt) {
    List<Doubt> doubts = new ArrayList<>();
    Doubt open = null;
    boolean sound = true;
    for (PosedFrame frame : frames) {
      Trouble cause = causeAt.apply(frame.keyframe());
      if (cause == null) {
        sound = true;
        continue;
      }
      if (open != null
          && open.recording() == frame.recording()
          && (!sound || frame.timestamp() - open.end() < SHORTEST_RESPITE)) {
        open = new Doubt(open.recording(), open.start(), frame.timestamp(), open.trouble());
        doubts.set(doubts.size() - 1, open);
      } else {
        open = new Doubt(frame.recording(), frame.timestamp(), frame.timestamp(), cause);
        doubts.add(open);
      }
      sound = false;
    }
    return doubts;
  }
}
