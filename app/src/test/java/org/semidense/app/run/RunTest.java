package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Clips;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.output.Results;
import org.semidense.media.Media;

@Timeout(600)
class RunTest {
  @TempDir static Path sequence;
  private static Path video;
  @TempDir Path out;

  @BeforeAll
  static void film() throws IOException {
    video = Clips.walk(sequence);
  }

  @Test
  void aPausedRunTakesOnlyItsSteps() throws InterruptedException {
    Run run = Run.open(options(List.of()), note -> {});
    run.setPaused(true);
    run.start();
    run.step();
    run.step();
    while (run.status().frames() < 2) {
      Thread.sleep(5);
    }
    run.stop();
    Outcome outcome = run.outcome().join();
    assertThat(outcome.fault()).isNull();
    assertThat(outcome.results().run().status().frames()).isEqualTo(2);
  }

  @Test
  void aFaultLateInTheRunLosesNothing() {
    Error fault = new OutOfMemoryError();
    Run run =
        Run.open(
            options(
                List.of(
                    results -> {
                      throw fault;
                    })),
            note -> {});
    run.start();
    Outcome outcome = run.outcome().join();
    assertThat(outcome.fault()).isSameAs(fault);
    assertThat(out.resolve("summary.json")).content().containsPattern("complete\\W+false");
    assertThat(MapFile.read(out).map().frames()).isNotEmpty().hasSize(outcome.results().tracked());
  }

  @Test
  void everyLaterFaultIsToldToo() {
    List<String> notes = new ArrayList<>();
    Faults faults = new Faults(notes::add);

    faults.add(new OutOfMemoryError());
    faults.add(new IllegalStateException("the save", new ArithmeticException("its cause")));

    assertThat(faults.first()).isInstanceOf(OutOfMemoryError.class);
    assertThat(notes).singleElement().asString().contains("the save", "its cause");
  }

  @Test
  void aSaveThatFailedCanBeTriedAgain() throws IOException {
    Run run = Run.open(options(List.of()), note -> {});
    Path obstacle = Files.createDirectory(out.resolve("cloud.ply"));
    run.start();
    Outcome outcome = run.outcome().join();
    assertThat(outcome.saved()).isFalse();
    assertThat(outcome.fault()).isInstanceOf(BadInputException.class);

    assertThat(MapFile.read(out.resolve("map.rescued-1.semidense")).map().frames()).isNotEmpty();
    Files.delete(obstacle);
    run.save();
    assertThat(MapFile.read(out).map().frames()).isNotEmpty().hasSize(outcome.results().tracked());
  }

  @Test
  void aLiveRunShowsItsFramesWhileItCalibratesAndCanBeStoppedThen(@TempDir Path folder)
      throws IOException, InterruptedException {
    RunOptions plain =
        RunOptions.of(Files.copy(video, folder.resolve("v.mp4")).toString()).withFolder(out);
    Run run = Run.open(plain.withSource(Media.live()), note -> {});
    assertThat(run.isCalibrating()).isTrue();
    run.start();
    while (run.liveFrame().isEmpty()) {
      Thread.sleep(1);
    }
    run.stop();
    Outcome outcome = run.outcome().join();
    assertThat(outcome.fault()).isNull();
    assertThat(outcome.whyNoMap()).contains("before mapping began");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aSaveOnTheWayHoldsTheMapSoFar() throws InterruptedException {
    Run run = Run.open(options(List.of()), note -> {});
    run.setPaused(true);
    run.start();
    // The last frame is held back, so that the input does not end.
    for (int frame = 1; frame < 2 * Clips.RATE; frame++) {
      run.step();
    }
    while (run.snapshot().frames().isEmpty()) {
      Thread.sleep(5);
    }
    run.save();
    int framesSaved = MapFile.read(out).map().frames().size();
    assertThat(out.resolve("summary.json")).content().containsPattern("complete\\W+false");
    boolean finishing = run.isFinishing();
    run.stop();

    assertThat(finishing).isFalse();
    assertThat(framesSaved).isBetween(1, run.outcome().join().results().tracked());
  }

  private RunOptions options(List<UnaryOperator<Results>> finishers) {
    RunOptions plain = RunOptions.of(video.toString()).withFolder(out);
    return new RunOptions(
        plain.input(),
        plain.source().withRange(0, 2),
        CameraChoice.of(sequence.resolve("camera.yaml")),
        plain.mapping(),
        plain.output(),
        finishers);
  }
}
