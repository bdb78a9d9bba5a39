package org.semidense.formats.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SampleMaps;

/** What a save does to the folder's earlier results. */
class ResultFolderTest {
  private static final MapSnapshot SCENE = SampleMaps.scene();

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  static Results results(MapSnapshot map, int recording) {
    RunStatus status = new RunStatus(9, 6, 0, 0, 0, 0);
    return Results.of(
        new RunResult(
            map, recording, SampleMaps.CAMERA, 0, 0, status, List.of(), null, List.of(), null));
  }

  private static MapSnapshot continued() {
    List<PosedFrame> frames = new ArrayList<>(SCENE.frames());
    frames.add(new PosedFrame(1, 7, 0, SE3.IDENTITY, 1));
    return new MapSnapshot(SCENE.keyframes(), SCENE.edges(), frames);
  }

  private ResultWriter writer(Path... inputs) {
    return new ResultWriter(folder, List.of(inputs), notes::add);
  }

  @Test
  void aMapContinuedInPlaceKeepsTheInputAndEveryRecordingsPath(@TempDir Path again)
      throws IOException {
    writer().write(results(SCENE, 0), 1, true);
    Path map = folder.resolve(MapFile.NAME);
    byte[] firstMap = Files.readAllBytes(map);
    String firstPath = Files.readString(folder.resolve("trajectory.txt"));

    writer(map).write(results(SCENE, 1), 1, true);
    assertThat(folder.resolve("trajectory.txt")).as("with nothing tracked").hasContent(firstPath);

    ResultWriter continuing = writer(map);
    continuing.write(results(continued(), 1), 1, false);
    continuing.write(results(continued(), 1), 2, true);
    new ResultWriter(again, List.of(map), notes::add).export(MapFile.read(map));

    assertThat(folder.resolve("map.old-1.semidense")).hasBinaryContent(firstMap);
    assertThat(notes).hasSize(1);
    for (Path results : List.of(folder, again)) {
      assertThat(results.resolve("trajectory-recording0.txt")).hasContent(firstPath);
      assertThat(results.resolve("trajectory.txt")).content().startsWith("7.0").hasLineCount(1);
    }
  }

  @Test
  void aRunWithoutAnImuTakesOurCamchainAwayAndLeavesKalibrs() throws IOException {
    Path camchain = folder.resolve(ResultWriter.CAMCHAIN);
    writer()
        .write(
            results(SCENE, 0).plusFile(ResultWriter.CAMCHAIN, AtomicFiles.text("ours")), 1, true);
    writer().write(results(SCENE, 0), 1, true);
    assertThat(camchain).doesNotExist();

    Path other = Files.createDirectory(folder.resolve("other"));
    Path kalibrs = Files.writeString(other.resolve(ResultWriter.CAMCHAIN), "cam0:");
    new ResultWriter(other, List.of(), notes::add).write(results(SCENE, 0), 1, true);
    assertThat(kalibrs).hasContent("cam0:");
  }

  @Test
  void resultsWithoutALedgerAreKnownByTheirMap() throws IOException {
    writer().write(results(SCENE, 0), 1, true);
    Files.delete(folder.resolve(Ledger.NAME));
    Files.writeString(folder.resolve("graph.dot"), "edited");
    Files.writeString(folder.resolve(ResultWriter.CAMCHAIN), "translation_determined: true");

    writer().write(results(SampleMaps.random(1).map(), 0), 2, true);

    assertThat(folder.resolve(ResultWriter.CAMCHAIN)).doesNotExist();
    assertThat(folder.toFile().list((parent, name) -> name.contains(".old-")))
        .containsExactlyInAnyOrder(
            "graph.old-1.dot", "summary.old-1.json", "camchain-imucam.old-1.yaml");
  }

  @Test
  void aFaultInDrawingCostsOnlyThePicture() {
    writer().write(results(SCENE, 0), 1, true);
    Error fault = new OutOfMemoryError();
    Results failing =
        results(continued(), 1)
            .plusFile(
                "overview.png",
                out -> {
                  throw fault;
                });

    assertThat(writer().write(failing, 1, true)).map(Throwable::getCause).containsExactly(fault);

    assertThat(MapFile.read(folder).map().frames()).hasSize(7);
    assertThat(folder.resolve("overview.png")).doesNotExist();
    assertThat(folder.resolve("summary.json")).content().containsPattern("complete\\W+false");
  }
}
