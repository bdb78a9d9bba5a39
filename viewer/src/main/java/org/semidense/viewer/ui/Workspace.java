package org.semidense.viewer.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.Shown;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.ViewOptions;

/** What the panels share: the backend's latest state, and the user's place in it. */
final class Workspace {
  final Backend backend;
  final Preferences preferences;
  final ViewOptions options = new ViewOptions();
  final Navigator navigator = new Navigator();
  final Notices notices = new Notices();

  Shown shown = Shown.NOTHING;
  MapScene scene = MapScene.EMPTY;
  RunHistory history = new RunHistory();
  @Nullable Selection selection;

  /** What the backend asks, until a dialog takes it. */
  @Nullable Notice question;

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
    chosenMap = null;
    navigator.reset();
    // A cut that suited the last map may hide all of this one.
    options.ceiling = 1;
    if (!subject.input().isEmpty()) {
      preferences.addRecent(subject.input());
    }
  }

  void open(String input) {
    notices.dismissError();
    backend.open(input);
  }

  /** Brings the scene up to date, which is only worth doing for a frame that is drawn. */
  void updateScene() {
    if (!shown.equals(drawn)) {
      drawn = shown;
      drawnMap = withLiveDepth(shown.map());
    }
    MapSnapshot map = drawnMap;
    if (chosenMap != null && !map.maps().contains(chosenMap)) {
      chosenMap = null;
    }
    scene = scene.updated(map, shown.overlay(), chosenMap != null ? chosenMap : activeMap());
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

  /** The current frame's camera, while it has a pose in the map that is shown. */
  Optional<Navigator.Subject> liveCamera() {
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

  /** The camera to follow: the selected keyframe, the current frame, or the newest keyframe. */
  Optional<Navigator.Subject> followed() {
    Function<Keyframe, Navigator.Subject> camera =
        keyframe -> new Navigator.Subject(keyframe.worldFromKeyframe().rigid(), keyframe.camera());
    return selectedKeyframe()
        .map(camera)
        .or(this::liveCamera)
        .or(() -> scene.keyframes().stream().reduce((older, newer) -> newer).map(camera));
  }

  /** Selects something, and shows the map that it is in. */
  void select(Selection chosen) {
    selection = chosen;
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
