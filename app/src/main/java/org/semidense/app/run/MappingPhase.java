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
import org.semidense.core.status.RunStatus;
import org.semidense.engine.Engine;
import org.semidense.formats.imu.ImuResults;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.output.Results;
import org.semidense.media.FrameSource;
import org.semidense.viewer.backend.Chart;

/** The part of a run that exists once the camera is known: from the first frame to the results. */
final class MappingPhase {
  private final Setup setup;
  private final Engine engine;
  private final Provenance provenance;
  private final ImuCharts charts = new ImuCharts();

  /** Frames that the source dropped before this cost the map nothing. */
  private final int droppedBefore;

  private volatile @Nullable Results finished;

  /** Starts the engine's threads. */
  MappingPhase(Setup setup, Camera camera) {
    this.setup = setup;
    provenance = setup.provenance().withStartCamera(camera);
    engine = setup.startEngine(camera);
    setup.source().takeDroppedStamps();
    droppedBefore = setup.source().droppedFrames();
  }

  /** Returns when the input ends, the throttle is stopped, or the engine fails. */
  void feed(Throttle throttle) throws InterruptedException {
    FrameSource source = setup.source();
    for (InputFrame frame = source.next(); frame != null; frame = source.next()) {
      source.takeDroppedStamps().forEach(engine::skip);
      boolean admitted =
          source.isLive() ? throttle.admits() : throttle.awaitTurn(frame.timestamp());
      if (throttle.isStopped() || (admitted && !engine.push(frame))) {
        return;
      } else if (!admitted) {
        engine.skip(frame.timestamp());
      }
    }
  }

  Provenance provenance() {
    return provenance;
  }

  MapSnapshot snapshot() {
    return engine.snapshot();
  }

  List<Chart> charts() {
    return charts.of(engine.imuHistory());
  }

  Optional<LiveFrame> liveFrame() {
    return engine.liveFrame();
  }

  /** The engine's, with the frames that the source dropped before they reached it. */
  RunStatus status() {
    RunStatus status = engine.status();
    return new RunStatus(
        status.frames(),
        status.tracked(),
        status.dropped() + setup.source().droppedFrames() - droppedBefore,
        status.trackingSeconds(),
        status.depthSeconds(),
        status.mappingSeconds(),
        status.maskedShare());
  }

  Results results() {
    Results results = finished;
    if (results != null) {
      return results;
    }
    Engine.Product made = engine.product();
    return ImuResults.of(made.run().withStatus(status()), made.imu());
  }

  /** Refines the map. Each step that fails leaves the results as they were before it. */
  void finish(RunOptions options, Faults faults, Consumer<String> notes) {
    faults.attempt(engine::finish);
    Optional.ofNullable(engine.product().run().fault()).ifPresent(faults::add);
    engine.product().warnings().forEach(notes);
    List<UnaryOperator<Results>> finishers = new ArrayList<>(options.finishers());
    finishers.add(done -> Remarks.onLiveRun(done, engine.latencies()));
    if (options.isDemo()) {
      finishers.add(Remarks::onDemo);
    }
    if (results().tracked() > 0) {
      finishers.forEach(finisher -> faults.attempt(() -> finished = finisher.apply(results())));
    }
  }
}
