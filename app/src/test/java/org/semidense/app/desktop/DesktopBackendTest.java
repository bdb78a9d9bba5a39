package org.semidense.app.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.eval.RunTruth;
import org.semidense.app.run.Outcome;
import org.semidense.app.run.RunOptions;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Verdict;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.media.Bags;
import org.semidense.media.RosMessage;
import org.semidense.media.SourceOptions;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Trajectory;
import org.semidense.viewer.backend.Export;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.backend.Playback;

/** The window's commands, without the window. */
class DesktopBackendTest {
  private static final class QuietTerminal implements Terminal {
    @Override
    public void note(String text) {}

    @Override
    public int report(Outcome outcome) {
      return 0;
    }

    @Override
    public int report(Throwable fault) {
      return 1;
    }
  }

  @TempDir Path folder;
  private final Sessions sessions = new Sessions(new QuietTerminal());
  private final DesktopBackend backend = new DesktopBackend(sessions);

  @AfterEach
  void endTheThread() {
    sessions.close();
  }

  /** Waits for the work that was asked for, and gives the errors that it led to. */
  private List<String> errors() {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    sessions.later(() -> done.complete(true));
    done.join();
    return Stream.generate(backend::nextNotice)
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .filter(Notice::isError)
        .map(Notice::text)
        .toList();
  }

  private Path savedMap() {
    MapSnapshot map =
        new MapSnapshot(
            List.of(Scene.keyframe(0, Sim3.IDENTITY)),
            List.of(),
            List.of(new PosedFrame(0, 0, 0, SE3.IDENTITY, 1)));
    Path file = folder.resolve(MapFile.NAME);
    new SafeWriter(List.of(), note -> {})
        .write(
            file,
            out ->
                MapFile.write(
                    new SavedMap(
                        map,
                        new Camera(Scene.CAMERA, RadialTangential.NONE),
                        0,
                        Assessment.NONE.withVerdict(new Verdict(0.001, List.of())),
                        Provenance.NONE),
                    out));
    return file;
  }

  private Path helix(String name, Sim3 worldFromHelix, double start) {
    double[] stamps = IntStream.range(0, 50).mapToDouble(i -> start + 0.1 * i).toArray();
    Path file = folder.resolve(name);
    TrajectoryFiles.write(
        file,
        Trajectory.of(stamps, i -> SE3.exp(0.1 * i, 0, 0.02 * i, 0, 0, 0.1 * i))
            .transformed(worldFromHelix),
        new SafeWriter(List.of(), note -> {}));
    return file;
  }

  @Test
  void whatCannotBeOpenedIsNamedAndLeavesTheMapOpen() throws IOException {
    Path map = savedMap();
    backend.open(folder.toString());
    assertThat(errors()).isEmpty();
    Files.write(folder.resolve("cut.semidense"), Arrays.copyOf(Files.readAllBytes(map), 100));
    Files.writeString(folder.resolve("notes.txt"), "milk, eggs\n");
    for (String name : List.of("cut.semidense", "notes.txt", "missing.mp4")) {
      backend.open(folder.resolve(name).toString());
      assertThat(errors()).singleElement().asString().contains(name).doesNotContain("Exception");
      assertThat(backend.shown().map().keyframes()).hasSize(1);
      assertThat(backend.shown().playback().phase()).isEqualTo(Playback.Phase.VIEWING);
    }
  }

  @Test
  void textIsATrajectoryOnlyIfItHasARowOfNumbers() throws IOException {
    // The pixels of a dark raw video are all letters.
    String video = "YUV4MPEG2 W64 H48 F30:1 Cmono\nFRAME\n" + "A0".repeat(64 * 24);
    assertThat(FileSession.suits(Files.writeString(folder.resolve("dark.y4m"), video))).isFalse();
    String poses = "# 20 \u00b5s apart\n".repeat(30) + "0 1 2 3 0 0 0 1\n";
    assertThat(FileSession.suits(Files.writeString(folder.resolve("poses"), poses))).isTrue();
  }

  @Test
  void aMapAfterATrajectoryIsToldItsPlace() {
    Path truth = helix("truth.txt", Sim3.IDENTITY, 0);
    for (Path map : List.of(savedMap(), folder)) {
      assertThatThrownBy(() -> FileSession.open(List.of(truth, map), Alignment.SIM3, note -> {}))
          .hasMessageContaining(map + " is a map");
    }
  }

  @Test
  void aSavedMapGivesEveryExport() {
    Path map = savedMap();
    backend.open(map.toString());
    assertThat(errors()).isEmpty();
    for (Export what : Export.values()) {
      backend.export(what, folder.resolve("my-" + what.usualName()));
      assertThat(errors()).isEmpty();
      assertThat(folder.resolve("my-" + what.usualName())).exists();
    }
    assertThat(folder.resolve("my-map.semidense")).hasSameBinaryContentAs(map);
    backend.export(Export.GRAPH_DOT, map.resolve("below-a-file.dot"));
    assertThat(errors()).singleElement().asString().contains("below-a-file.dot");
  }

  @Test
  void restartingSavesTheRunAndBeginsAnother() {
    RunOptions options =
        RunOptions.of("demo")
            .withFolder(folder)
            .withSource(SourceOptions.defaults().withRange(0, 0.1));
    RunSession first = new RunSession(options, null, sessions::note);
    sessions.replaceWith(first);
    backend.restart();
    errors();
    assertThat(first.run.outcome().getNow(null).saved()).isTrue();
    assertThat(backend.shown().subject()).isNotEqualTo(first.shown().subject());
  }

  @Test
  void trajectoriesAreDrawnInTheFrameOfTheFirst() {
    List<Path> files =
        List.of(
            helix("truth.txt", Sim3.IDENTITY, 0),
            helix("estimate.traj", Sim3.exp(1, 2, 3, 0.3, -1, 0.5, 0.7), 0));
    Overlay overlay = FileSession.open(files, Alignment.SIM3, note -> {}).shown().overlay();
    assertThat(overlay.pairs()).hasSize(100);
    Vec3 end = overlay.tracks().get(0).poses().get(49).translation();
    assertThat(overlay.tracks().get(1).poses().get(49).translation().distanceTo(end))
        .isLessThan(1e-6);
  }

  @Test
  void trajectoriesOnOtherClocksAreStillShown() {
    List<String> notes = new ArrayList<>();
    List<Path> files =
        List.of(helix("a.txt", Sim3.IDENTITY, 0), helix("b.txt", Sim3.IDENTITY, 100));
    assertThat(FileSession.open(files, Alignment.SIM3, notes::add).shown().overlay().tracks())
        .hasSize(2);
    assertThat(notes).singleElement().asString().contains("a.txt", "b.txt", "--time-offset");
  }

  @Test
  void theTruthIsDrawnInTheMapsFrame() {
    RunTruth truth =
        RunTruth.read(helix("truth.txt", Sim3.exp(5, 0, 1, 1, 0, 0.2, 1.1), 0), "", note -> {});
    Trajectory path = TrajectoryFiles.read(helix("path.txt", Sim3.IDENTITY, 0), note -> {});
    Overlay overlay = Overlays.beside(path, truth, note -> {});
    assertThat(overlay.tracks().get(0).poses().get(30).translation().distanceTo(path.position(30)))
        .isLessThan(1e-6);
    assertThat(overlay.pairs().get(61).distanceTo(path.position(30))).isLessThan(1e-6);
  }

  @Test
  void asksWhichCameraOfABagToMap() throws IOException {
    byte[] pixels = new byte[160 * 120];
    Arrays.fill(pixels, (byte) 100);
    List<String> dropped = new ArrayList<>();
    for (int part : new int[] {10, 9}) {
      List<RosMessage> images =
          Stream.of("/left", "/right")
              .map(topic -> RosMessage.image(topic, 50L * part, "mono8", 160, 120, pixels))
              .toList();
      dropped.add(Bags.write(folder.resolve("walk_" + part + ".bag"), "ros1", images).toString());
    }
    backend.openTogether(dropped);
    CompletableFuture<Optional<Notice>> asked = new CompletableFuture<>();
    sessions.later(() -> asked.complete(backend.nextNotice()));
    List<Notice.Answer> answers = asked.join().orElseThrow().answers();
    assertThat(answers).extracting(Notice.Answer::label).containsExactly("/left", "/right");
    assertThat(sessions.current()).isEmpty();
  }
}
