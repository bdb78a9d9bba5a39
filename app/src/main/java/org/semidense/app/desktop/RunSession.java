package org.semidense.app.desktop;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.app.eval.RunTruth;
import org.semidense.app.run.Run;
import org.semidense.app.run.RunOptions;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Assessment;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.Results;
import org.semidense.media.Sources;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.SeekableInput;
import org.semidense.viewer.backend.Shown;

/** A run in the window, and the truth beside it if that is known. */
final class RunSession implements Session {
  /** Reviews are this many times their own length apart, so that a large map is not slowed. */
  private static final int REST_FACTOR = 20;

  final RunOptions options;
  final Run run;
  final @Nullable RunTruth truth;

  private final Shown.Subject subject;
  private final int expectedFrames;
  private volatile Overlay overlay = Overlay.NONE;
  private volatile Assessment assessment = Assessment.NONE;
  private volatile List<Integer> metricMaps = List.of();
  private int reviewedFrames;
  private long nextReview = System.nanoTime();

  /** Opens the run, which is not started yet. */
  RunSession(RunOptions options, @Nullable RunTruth truth, Consumer<String> notes) {
    this.options = options;
    this.truth = truth;
    run = Run.open(options, notes);
    subject = Subjects.of(options, run.source(), run.snapshot().nextRecording());
    expectedFrames = run.source().expectedFrames().orElse(0);
  }

  @Override
  public Shown shown() {
    Playback playback = new Playback(phase(), run.source().isLive(), run.isPaced(), expectedFrames);
    return new Shown(
        subject,
        playback,
        run.snapshot(),
        run.liveFrame().orElse(null),
        run.status(),
        overlay,
        run.charts(),
        assessment,
        metricMaps);
  }

  private Playback.Phase phase() {
    if (run.isFinishing()) {
      return run.outcome().isDone() ? Playback.Phase.FINISHED : Playback.Phase.FINISHING;
    }
    if (run.isCalibrating()) {
      return Playback.Phase.CALIBRATING;
    }
    return run.isPaused() ? Playback.Phase.PAUSED : Playback.Phase.PLAYING;
  }

  @Override
  public Optional<SavedMap> saved() {
    return Optional.of(run.results().saved());
  }

  @Override
  public Path folder() {
    return run.folder();
  }

  @Override
  public Path mapFile() {
    return folder().resolve(MapFile.NAME);
  }

  @Override
  public Optional<SeekableInput> footage() {
    return options.isDemo() || Sources.isLive(options.input())
        ? Optional.empty()
        : Optional.of(new FileFrames(options.input(), options.source()));
  }

  /** Takes what is too slow to be asked for with every picture, such as the verdict. */
  void review() {
    boolean finished = run.outcome().isDone();
    int frames = finished ? -1 : run.status().frames();
    long begin = System.nanoTime();
    if (frames != reviewedFrames && (finished || begin - nextReview >= 0)) {
      reviewedFrames = frames;
      Results results = run.results();
      assessment = results.saved().assessment();
      metricMaps = results.provenance().metricMaps();
      if (truth != null) {
        align(truth, results, finished);
      }
      nextReview = begin + REST_FACTOR * (System.nanoTime() - begin);
    }
  }

  /** Aligns the truth with the path as it stands. It is only drawn: mapping never sees it. */
  private void align(RunTruth known, Results results, boolean finished) {
    MapSnapshot map = results.run().map();
    // The path is the largest map's, and means nothing while the window shows another.
    boolean inLargest =
        !map.keyframes().isEmpty()
            && (finished || map.keyframe(map.idLimit() - 1).map() == map.maps().get(0));
    overlay = inLargest ? Overlays.beside(results.trajectory(), known, note -> {}) : Overlay.NONE;
  }

  @Override
  public List<Path> inputs() {
    return options.files();
  }
}
