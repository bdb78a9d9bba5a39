package org.semidense.viewer.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.ViewOptions;

/** Every action with its key, in the order in which the help lists them. */
final class Actions {
  final Action open;
  final Action openFolder;
  final Action openWebcam;
  final Action openStream;
  final Action openDemo;
  final Action calibrate;
  final Action choose;
  final Action save;
  final Action export;
  final Action dump;
  final Action screenshot;
  final Action quit;
  final Action play;
  final Action step;
  final Action restart;
  final Action pace;
  final Action finish;
  final Action frameAll;
  final Action orbit;
  final Action follow;
  final Action through;
  final Action colour;
  final Action panels;
  final Action plots;
  final Action previous;
  final Action next;
  final Action earlier;
  final Action later;
  final Action measure;
  final Action help;

  private final List<Action> all = new ArrayList<>();
  private final Workspace workspace;

  Actions(Workspace workspace, Dialogs dialogs, Runnable takeScreenshot, Runnable close) {
    this.workspace = workspace;
    Backend backend = workspace.backend;
    Navigator navigator = workspace.navigator;
    BooleanSupplier always = () -> true;
    BooleanSupplier mapped = () -> !workspace.shown.map().keyframes().isEmpty();
    BooleanSupplier isRun = () -> workspace.shown.status() != null;
    BooleanSupplier running = () -> playback().isRunning();
    BooleanSupplier playingFile = () -> playback().isRunning() && !playback().live();

    open =
        add(
            "Open a video, map or trajectory...",
            "Ctrl+O",
            always,
            () -> dialogs.open(FileDialog.Kind.FILE));
    openFolder =
        add(
            "Open a folder of images...",
            "Ctrl+I",
            always,
            () -> dialogs.open(FileDialog.Kind.FOLDER));
    openWebcam = add("Open a webcam...", "Ctrl+K", always, dialogs::openWebcam);
    openStream = add("Open a stream...", "Ctrl+U", always, dialogs::openStream);
    openDemo = add("Open the demo", "", always, () -> workspace.open("demo"));
    calibrate = add("Restart with a calibration...", "", isRun, dialogs::chooseCalibration);
    choose =
        add(
            "Map again with other choices...",
            "",
            () ->
                isRun.getAsBoolean()
                    && !playback().live()
                    && !workspace.shown.subject().input().isEmpty(),
            () -> dialogs.open(workspace.shown.subject().input()));
    save =
        add(
            "Save the results",
            "Ctrl+S",
            () -> isRun.getAsBoolean() && mapped.getAsBoolean(),
            backend::save);
    export = add("Export...", "Ctrl+E", mapped, dialogs::chooseExport);
    dump = add("Dump the graph", "G", mapped, backend::dumpGraph);
    screenshot = add("Save a screenshot", "P", always, takeScreenshot);
    quit = add("Save and quit", "Ctrl+Q", always, close);

    play =
        add(
            "Play or pause",
            "Space",
            () -> playback().isRunning() && playback().phase() != Playback.Phase.CALIBRATING,
            () -> backend.setPaused(playback().phase() == Playback.Phase.PLAYING));
    step = add("Step one frame", "N", playingFile, backend::step);
    restart = add("Restart", "Ctrl+R", isRun, backend::restart);
    pace =
        add(
            "Full speed or the video's pace",
            "T",
            playingFile,
            () -> backend.setPaced(!playback().paced()));
    finish = add("Stop here, refine and save", "End", running, backend::finish);

    frameAll = add("Frame the whole map", "F", always, navigator::frameAll);
    orbit = add("Orbit", "1", always, () -> navigator.setMode(Navigator.Mode.ORBIT));
    follow = add("Follow the camera", "2", mapped, () -> navigator.setMode(Navigator.Mode.FOLLOW));
    through =
        add(
            "Look through the camera",
            "3",
            mapped,
            () -> navigator.setMode(Navigator.Mode.THROUGH));
    colour = add("Next colouring", "C", always, this::nextColouring);
    panels = add("Show or hide the panels", "H", always, () -> flip("panels"));
    plots = add("Show or hide the plots", "L", always, () -> flip("plots"));
    previous = add("Previous keyframe", "Left", mapped, () -> workspace.selectNeighbour(-1));
    next = add("Next keyframe", "Right", mapped, () -> workspace.selectNeighbour(1));
    earlier = add("Previous frame", ",", mapped, () -> workspace.stepFrames(-1));
    later = add("Next frame", ".", mapped, () -> workspace.stepFrames(1));
    measure = add("Measure, and set the scale", "M", mapped, () -> workspace.measuring ^= true);
    add("Dismiss an error, or deselect", "Esc", always, this::dismiss);
    help = add("Keys and mouse", "F1", always, () -> dialogs.showHelp(all));
  }

  void run(KeyPress press) {
    all.forEach(action -> action.runIf(press));
  }

  private Action add(String label, String shortcut, BooleanSupplier enabled, Runnable effect) {
    Action action = new Action(label, shortcut, enabled, effect);
    all.add(action);
    return action;
  }

  private Playback playback() {
    return workspace.shown.playback();
  }

  private void nextColouring() {
    List<ViewOptions.Colouring> kinds = List.of(ViewOptions.Colouring.values());
    workspace.options.colouring =
        kinds.get((kinds.indexOf(workspace.options.colouring) + 1) % kinds.size());
  }

  private void flip(String preference) {
    workspace.preferences.set(preference, !workspace.preferences.flag(preference, true));
  }

  private void dismiss() {
    if (!workspace.notices.dismissError()) {
      workspace.selection = null;
      workspace.moment = null;
      workspace.measuring = false;
    }
  }
}
