package org.semidense.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.engine.imu.ImuOutcome;
import org.semidense.engine.pipeline.Pipeline;
import org.semidense.formats.imu.ImuResults;
import org.semidense.formats.output.Results;
import org.semidense.media.FrameSource;

/** The part of a run that exists once the camera is known: from the first frame to the results. */
final class MappingPhase {
  private final Setup setup;
  private final Camera camera;
  private final Pipeline pipeline;

  /** Frames that the source dropped before this cost the map nothing. */
  private final int droppedBefore;

  private volatile @Nullable Results finished;

  /** Starts the pipeline's threads. */
  MappingPhase(Setup setup, Camera camera) {
    this.setup = setup;
    this.camera = camera;
    pipeline = setup.startPipeline(camera);
    droppedBefore = setup.source().droppedFrames();
  }

  /** Returns when the input ends, the throttle is stopped, or the pipeline fails. */
  void feed(Throttle throttle) throws InterruptedException {
    FrameSource source = setup.source();
    for (InputFrame frame = source.next(); frame != null; frame = source.next()) {
      boolean admitted =
          source.isLive() ? throttle.admits() : throttle.awaitTurn(frame.timestamp());
      if (throttle.isStopped() || (admitted && !pipeline.push(frame))) {
        return;
      }
    }
  }

  MapSnapshot snapshot() {
    Results results = finished;
    return results == null ? pipeline.snapshot() : results.run().map();
  }

  Optional<LiveFrame> liveFrame() {
    return pipeline.liveFrame();
  }

  /** The pipeline's, with the frames that the source dropped before they reached it. */
  RunStatus status() {
    RunStatus status = pipeline.status();
    return new RunStatus(
        status.frames(),
        status.tracked(),
        status.dropped() + setup.source().droppedFrames() - droppedBefore,
        status.trackingSeconds(),
        status.depthSeconds(),
        status.mappingSeconds());
  }

  Results results() {
    Results results = finished;
    return results == null ? Results.of(pipeline.resultSoFar().withStatus(status())) : results;
  }

  /** Refines the map. Each step that fails leaves the results as they were before it. */
  void finish(RunOptions options, Faults faults, Consumer<String> notes) {
    faults.attempt(() -> finished = refine(faults, notes));
    faults.attempt(pipeline::close);
    List<UnaryOperator<Results>> finishers = new ArrayList<>();
    setup.imu().ifPresent(imu -> finishers.add(done -> withImu(imu.finish(done.run()))));
    finishers.addAll(options.finishers());
    finishers.add(done -> Remarks.onLiveRun(done, pipeline.latencies()));
    if (options.isDemo()) {
      finishers.add(Remarks::onDemo);
    }
    if (results().tracked() > 0) {
      finishers.forEach(finisher -> faults.attempt(() -> finished = finisher.apply(results())));
    }
  }

  private Results refine(Faults faults, Consumer<String> notes) {
    RunResult result = pipeline.finish();
    Optional.ofNullable(result.fault()).ifPresent(faults::add);
    pipeline
        .contradictingFocalLength()
        .ifPresent(focal -> notes.accept(Remarks.onWrongFocalLength(camera.pinhole().fx(), focal)));
    return Results.of(result.withStatus(status()));
  }

  private static Results withImu(ImuOutcome imu) {
    return ImuResults.add(Results.of(imu.run()), imu.report());
  }
}
