package org.semidense.app.desktop;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.app.run.CameraChoice;
import org.semidense.app.run.RunOptions;
import org.semidense.app.scale.ScaledResults;
import org.semidense.app.scale.TrueSize;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.SafeWriter;
import org.semidense.media.FrameSource;
import org.semidense.media.InputChoice;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.media.ffmpeg.Webcams;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.backend.Export;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.RunChoices;
import org.semidense.viewer.backend.SeekableInput;
import org.semidense.viewer.backend.Shown;
import org.semidense.viewer.backend.Webcam;

/** Carries out the window's commands. */
final class DesktopBackend implements Backend {
  /** A camera is not asked what it can do. These are the modes that most have. */
  private static final List<Webcam.Mode> USUAL_MODES =
      List.of(
          new Webcam.Mode(640, 480, 30),
          new Webcam.Mode(640, 480, 60),
          new Webcam.Mode(1280, 720, 30),
          new Webcam.Mode(1280, 720, 60),
          new Webcam.Mode(1920, 1080, 30));

  private final Sessions sessions;

  DesktopBackend(Sessions sessions) {
    this.sessions = sessions;
  }

  @Override
  public Shown shown() {
    Shown shown = sessions.current().map(Session::shown).orElse(Shown.NOTHING);
    if (!sessions.isOpening() || shown.playback().phase() == Playback.Phase.FINISHING) {
      return shown;
    }
    return shown.with(Playback.still(Playback.Phase.OPENING));
  }

  @Override
  public Optional<Notice> nextNotice() {
    return sessions.nextNotice();
  }

  @Override
  public void open(String input) {
    openTogether(List.of(input));
  }

  @Override
  public void openTogether(List<String> inputs) {
    sessions.whileOpening(
        () -> {
          List<Path> files =
              Sources.inOrder(inputs.stream().flatMap(input -> path(input).stream()).toList());
          if (!files.isEmpty() && files.stream().allMatch(FileSession::suits)) {
            sessions.replaceWith(FileSession.open(files, Alignment.SIM3, sessions::note));
            return;
          }
          RunOptions options =
              files.size() < 2
                  ? RunOptions.of(inputs.get(0))
                  : RunOptions.of(files.get(0).toString())
                      .withSource(
                          SourceOptions.defaults()
                              .withChoice(
                                  InputChoice.NONE.withLaterParts(files.subList(1, files.size()))));
          if (!sessions.askForTopic(options, this::newRun)) {
            sessions.replaceWith(newRun(options));
          }
        });
  }

  @Override
  public Optional<SeekableInput> footageOf(String input) {
    return path(input)
        .filter(file -> Files.exists(file) && !FileSession.suits(file))
        .map(file -> new FileFrames(input, SourceOptions.defaults()));
  }

  @Override
  public void open(String input, RunChoices choices) {
    sessions.whileOpening(
        () -> {
          RunOptions options = ChosenRuns.options(input, choices);
          if (!sessions.askForTopic(options, chosen -> ChosenRuns.open(chosen, sessions::note))) {
            sessions.replaceWith(ChosenRuns.open(options, sessions::note));
          }
        });
  }

  @Override
  public Optional<SeekableInput> footage() {
    return sessions.current().flatMap(Session::footage);
  }

  private static Optional<Path> path(String input) {
    if (RunOptions.of(input).isDemo() || Sources.isLive(input)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(input));
    } catch (InvalidPathException e) {
      // Opening it as a video says what is wrong with it.
      return Optional.empty();
    }
  }

  private RunSession newRun(RunOptions options) {
    if (Sources.isLive(options.input())
        && sessions
            .currentRun()
            .filter(old -> old.options.input().equals(options.input()))
            .isPresent()) {
      // A camera serves one reader at a time.
      sessions.endRun();
    }
    return new RunSession(Desktop.withWritableFolder(options), null, sessions::note);
  }

  @Override
  public List<Webcam> webcams() {
    return Webcams.list().stream()
        .map(device -> new Webcam("webcam:" + device.number(), device.name(), USUAL_MODES))
        .toList();
  }

  @Override
  public void openWebcam(Webcam webcam, Webcam.@Nullable Mode mode) {
    SourceOptions source =
        mode == null
            ? SourceOptions.defaults()
            : SourceOptions.defaults()
                .withWebcamSize(mode.width() + "x" + mode.height())
                .withRate(mode.rate());
    sessions.openLater(() -> newRun(RunOptions.of(webcam.input()).withSource(source)));
  }

  @Override
  public void useCalibration(Path file) {
    sessions
        .currentRun()
        .ifPresent(
            old ->
                sessions.openLater(
                    () -> {
                      FrameSource source = old.run.source();
                      // A file that will not do must not end the run.
                      Calibrations.read(file)
                          .forImages(source.width(), source.height(), source.name(), note -> {});
                      return again(old, old.options.withCamera(CameraChoice.of(file)));
                    }));
  }

  @Override
  public void restart() {
    sessions.currentRun().ifPresent(old -> sessions.openLater(() -> again(old, old.options)));
  }

  /** A file's results are replaced. What a camera saw cannot be had again, so it is kept. */
  private RunSession again(RunSession old, RunOptions options) {
    sessions.endRun();
    if (!Sources.isLive(options.input())) {
      return new RunSession(options.withFolder(old.folder()), old.truth, sessions::note);
    }
    SourceOptions source = options.source();
    Optional<Path> recording =
        source.recording().map(file -> file.resolveSibling(Desktop.datedName() + ".mp4"));
    return newRun(
        options.withFolder(null).withSource(recording.map(source::withRecording).orElse(source)));
  }

  @Override
  public void setPaused(boolean paused) {
    sessions.currentRun().ifPresent(session -> session.run.setPaused(paused));
  }

  @Override
  public void step() {
    sessions.currentRun().ifPresent(session -> session.run.step());
  }

  @Override
  public void finish() {
    sessions.currentRun().ifPresent(session -> session.run.stop());
  }

  @Override
  public void setPaced(boolean paced) {
    sessions.setPaced(paced);
  }

  @Override
  public void dumpGraph() {
    sessions
        .current()
        .ifPresent(
            session -> {
              MapSnapshot map = session.shown().map();
              sessions.later(
                  () ->
                      sessions.note(
                          "The graph is in "
                              + new ResultWriter(session.folder(), session.inputs(), sessions::note)
                                  .dumpGraph(map)));
            });
  }

  @Override
  public void save() {
    sessions
        .currentRun()
        .ifPresent(
            session ->
                sessions.later(
                    () -> {
                      session.run.save();
                      sessions.note("The results so far are in " + session.folder());
                    }));
  }

  @Override
  public void export(Export what, Path target) {
    SafeWriter writer = writer();
    sessions
        .current()
        .ifPresent(
            session ->
                sessions.later(
                    () ->
                        session
                            .saved()
                            .ifPresent(
                                saved -> {
                                  new Exports(saved, session.mapFile(), writer, sessions)
                                      .write(what, target);
                                  sessions.note("Exported to " + target);
                                })));
  }

  @Override
  public void setScale(int map, Vec3 from, Vec3 to, double metres) {
    sessions
        .current()
        .ifPresent(
            session ->
                sessions.openLater(
                    () -> {
                      SavedMap saved = session.saved().orElseThrow();
                      SavedMap scaled =
                          TrueSize.ofDistance(saved.map(), map, from, to, metres).applyTo(saved);
                      Path folder = Exports.freeName(session.folder(), "metres-", "");
                      ScaledResults.write(scaled, session.mapFile(), folder, sessions::note);
                      sessions.note("The results, in metres, are in " + folder);
                      return FileSession.open(List.of(folder), Alignment.SIM3, sessions::note);
                    }));
  }

  @Override
  public void saveScreenshot(int width, int height, int[] rgb) {
    Path folder = sessions.current().map(Session::folder).orElse(Path.of("."));
    sessions.later(
        () ->
            sessions.note(
                "The screenshot is "
                    + Exports.writeScreenshot(folder, width, height, rgb, writer())));
  }

  private SafeWriter writer() {
    return new SafeWriter(
        sessions.current().map(Session::inputs).orElse(List.of()), sessions::note);
  }
}
