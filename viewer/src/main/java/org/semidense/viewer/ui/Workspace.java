package org.semidense.viewer.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.LiveFrame;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.Shown;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.Ruler;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.Timeline;
import org.semidense.viewer.scene.ViewOptions;

/** What the panels share: the backend's latest state, and the user's place in it. */
final class Workspace {
  final Backend backend;
  final Preferences preferences;
  final ViewOptions options = new ViewOptions();
  final Navigator navigator = new Navigator();
  final Notices notices = new Notices();

  final Ruler ruler = new Ruler();

  Shown shown = Shown.NOTHING;
  Timeline timeline = Timeline.EMPTY;
  MapScene scene = MapScene.EMPTY;
  RunHistory history = new RunHistory();
  @Nullable Selection selection;

  /** What the backend asks, until a dialog takes it. */
  @Nullable Notice question;

  /** The frame that the user went to on the timeline. There is this or a selection, not both. */
  Timeline.@Nullable Moment moment;

  /** Whether clicks go to the ruler. */
  boolean measuring;

  /** The map that the user chose to see, if there are several. */
  @Nullable Integer chosenMap;

  /** The screen's pixels in one of ordinary density. */
  float pixelScale = 1;

  private Shown drawn = Shown.NOTHING;
  private MapSnapshot drawnMap = MapSnapshot.EMPTY;

  Workspace(Backend backend, Preferences preferences) {
    this.backend = backend;
    this.preferences = preferences;
  }

  /** Takes the backend's news, and says whether there was any. */
  boolean poll() {
    boolean noticed = false;
    for (Optional<Notice> next = backend.nextNotice();
        next.isPresent();
        next = backend.nextNotice()) {
      if (next.get().answers().isEmpty()) {
        notices.add(next.get());
      } else {
        question = next.get();
      }
      noticed = true;
    }
    Shown latest = backend.shown();
    if (!latest.subject().equals(shown.subject())) {
      begin(latest.subject());
    }
    boolean changed = !latest.equals(shown);
    shown = latest;
    return history.sample(latest, System.nanoTime() / 1e9) || changed || noticed;
  }

  private void begin(Shown.Subject subject) {
    history = new RunHistory();
    selection = null;
    moment = null;
    chosenMap = null;
    navigator.reset();
    // A cut that suited the last map may hide all of this one.
    options.ceiling = 1;
    if (!subject.input().isEmpty()) {
      preferences.addRecent(subject.input());
    }
  }

  void open(String input) {
    leave();
    backend.open(input);
  }

  /** Called before another input is opened. The ruler outlasts only a change of scale. */
  void leave() {
    notices.dismissError();
    ruler.clear();
    measuring = false;
  }

  /** Brings the scene up to date, which is only worth doing for a frame that is drawn. */
  void updateScene() {
    if (!shown.map().equals(drawn.map()) || !shown.assessment().equals(drawn.assessment())) {
      timeline = new Timeline(shown.map(), shown.assessment(), recording());
      moment =
          moment == null
              ? null
              : timeline.at(moment.recording(), moment.frame().timestamp()).orElse(null);
    }
    if (!shown.equals(drawn)) {
      drawn = shown;
      drawnMap = withLiveDepth(shown.map());
    }
    navigator.setGrowing(shown.playback().isRunning());
    MapSnapshot map = drawnMap;
    if (chosenMap != null && !map.maps().contains(chosenMap)) {
      chosenMap = null;
    }
    scene =
        scene.updated(
            map,
            shown.overlay(),
            chosenMap != null ? chosenMap : activeMap(),
            shown.assessment().verdict());
  }

  /** The recording that the stamps, the gaps and the footage are of. */
  int recording() {
    return shown.subject().recording();
  }

  /** The snapshot hears of a keyframe's depth only now and then. Tracking has it as it grows. */
  private MapSnapshot withLiveDepth(MapSnapshot map) {
    return livePose()
        .filter(pose -> shown.playback().isRunning() && map.contains(pose.keyframe()))
        .map(
            pose -> {
              List<Keyframe> keyframes = new ArrayList<>(map.keyframes());
              keyframes.set(
                  map.indexOf(pose.keyframe()),
                  map.keyframe(pose.keyframe()).withDepth(pose.depth()));
              return new MapSnapshot(keyframes, map.edges(), map.frames());
            })
        .orElse(map);
  }

  /** The map that the camera is in while it runs, and the largest afterwards. */
  private int activeMap() {
    List<Keyframe> keyframes = shown.map().keyframes();
    if (keyframes.isEmpty()) {
      return 0;
    }

    if (shown.playback().isRunning()) {
      return shown
          .map()
          .keyframeOrNewest(livePose().map(LiveFrame.Pose::keyframe).orElse(-1))
          .map();
    }
    int first = keyframes.get(0).map();
    return keyframes.stream().allMatch(keyframe -> keyframe.map() == first)
        ? first
        : shown.map().maps().get(0);
  }

  Optional<LiveFrame.Pose> livePose() {
    return Optional.ofNullable(shown.frame()).map(LiveFrame::pose);
  }

  /** The camera to draw: that of the frame on the timeline, or else the current frame's. */
  Optional<Navigator.Subject> camera() {
    if (moment == null) {
      return liveCamera();
    }
    MapSnapshot map = scene.snapshot();
    return Optional.ofNullable(moment.frame().posed())
        .filter(frame -> map.keyframe(frame.keyframe()).map() == scene.map())
        .map(
            frame ->
                new Navigator.Subject(
                    map.worldFromFrame(frame), map.keyframe(frame.keyframe()).camera()));
  }

  /** Goes to a frame, and shows the map that it is in. */
  void goTo(Timeline.Moment target) {
    moment = target;
    selection = null;
    PosedFrame posed = target.frame().posed();
    if (posed != null && scene.snapshot().keyframe(posed.keyframe()).map() != scene.map()) {
      chosenMap = scene.snapshot().keyframe(posed.keyframe()).map();
    }
  }

  /** Goes this many frames on from the timeline's frame, the selected keyframe or the start. */
  void stepFrames(int frames) {
    place()
        .map(from -> timeline.after(from, frames))
        .or(() -> timeline.at(0))
        .ifPresent(this::goTo);
  }

  /** Where the user is on the timeline. */
  Optional<Timeline.Moment> place() {
    return Optional.ofNullable(moment)
        .or(() -> selectedKeyframe().flatMap(it -> timeline.at(it.recording(), it.timestamp())));
  }

  /** The current frame's camera, while it has a pose in the map that is shown. */
  private Optional<Navigator.Subject> liveCamera() {
    LiveFrame frame = shown.frame();
    if (frame == null || !shown.playback().isRunning() || activeMap() != scene.map()) {
      return Optional.empty();
    }
    return livePose().map(pose -> new Navigator.Subject(pose.worldFromFrame(), frame.camera()));
  }

  Optional<Keyframe> selectedKeyframe() {
    return selection instanceof Selection.OfKeyframe chosen
            && scene.snapshot().contains(chosen.id())
        ? Optional.of(scene.snapshot().keyframe(chosen.id()))
        : Optional.empty();
  }

  /** The camera to follow: the selected keyframe, the one drawn, or the newest keyframe. */
  Optional<Navigator.Subject> followed() {
    Function<Keyframe, Navigator.Subject> camera =
        keyframe -> new Navigator.Subject(keyframe.worldFromKeyframe().rigid(), keyframe.camera());
    return selectedKeyframe()
        .map(camera)
        .or(this::camera)
        .or(() -> scene.keyframes().stream().reduce((older, newer) -> newer).map(camera));
  }

  /** Selects something, and shows the map that it is in. */
  void select(Selection chosen) {
    selection = chosen;
    moment = null;
    scene.snapshot().keyframes().stream()
        .filter(keyframe -> chosen.touches(keyframe.id()) && keyframe.map() != scene.map())
        .forEach(keyframe -> chosenMap = keyframe.map());
  }

  /** Selects the keyframe this many after the selected one. */
  void selectNeighbour(int steps) {
    List<Keyframe> keyframes = scene.snapshot().keyframes();
    if (!keyframes.isEmpty()) {
      int index =
          selectedKeyframe()
              .map(keyframe -> scene.snapshot().indexOf(keyframe.id()) + steps)
              .orElse(Math.min(steps, 0));
      select(new Selection.OfKeyframe(keyframes.get(Math.floorMod(index, keyframes.size())).id()));
    }
  }
}
