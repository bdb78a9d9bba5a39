package org.semidense.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.cli.Main;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.text.Numbers;

class ResultWriterTest {
  private static final MapSnapshot SCENE = SampleMaps.scene();

  @TempDir Path folder;

  @Test
  void theTrajectoryIsInTheWorldAndInOrder() throws IOException {
    write(SCENE, 0);
    List<String> lines = Files.readAllLines(folder.resolve("trajectory.txt"));
    assertThat(lines).hasSize(6).isSorted();
    assertThat(lines.get(1))
        .isEqualTo(
            "0.500000 -0.200000000 -0.100000000 0.000000000"
                + " 0.000000000 0.000000000 0.000000000 1.000000000");
    assertThat(Files.readAllLines(folder.resolve("keyframes.txt")))
        .containsExactly(lines.get(0), lines.get(2), lines.get(4));
  }

  @Test
  void theCloudLiesOnTheSceneInItsColours() throws IOException {
    write(SCENE, 0);
    byte[] bytes = Files.readAllBytes(folder.resolve("cloud.ply"));
    String header = new String(bytes, 0, 400, StandardCharsets.ISO_8859_1);
    int start = header.indexOf("end_header\n") + 11;
    int count = Integer.parseInt(json("summary.json").get("/points"));
    assertThat(count).isGreaterThan(3000);
    assertThat(header).contains("element vertex " + count + "\n");
    assertThat(bytes).hasSize(start + 15 * count);
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = start; at < bytes.length; at += 15 * 37) {
      Vec3 point = new Vec3(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
      assertThat((float) (bytes[at + 13] & 0xff)).isCloseTo(Scene.brightness(point), within(2f));
    }
  }

  @Test
  void theJsonFilesHoldTheGraphAndTheRun() throws IOException {
    write(SCENE, 0);
    Map<String, String> graph = json("graph.json");
    assertThat(graph)
        .containsEntry("/version", "1")
        .containsEntry("/keyframes/1/scale", "2.5")
        .containsEntry("/keyframes/0/translation/0", "-0.4")
        .containsEntry("/edges/1/kind", "loop")
        .containsEntry("/edges/1/measurement/scale", "1.5");
    assertThat(Double.parseDouble(graph.get("/edges/2/information/6/5")))
        .isEqualTo(SCENE.edges().get(2).information()[47]);
    assertThat(json("summary.json"))
        .containsEntry("/frames", "9")
        .containsEntry("/tracked", "6")
        .containsEntry("/dropped", "2")
        .containsEntry("/loopClosures", "1")
        .containsEntry("/camera/fy", "501.0")
        .containsEntry("/gaps/0/cause", "dark");
  }

  @Test
  void theGraphCommandPrintsTheRunsFiles() throws IOException {
    write(SampleMaps.random(3).map(), 0);
    for (GraphFormat format : GraphFormat.values()) {
      StringWriter out = new StringWriter();
      PrintWriter both = new PrintWriter(out);
      assertThat(Main.execute(both, both, "graph", folder.toString(), "--format=" + format))
          .isZero();
      assertThat(out.toString())
          .isEqualTo(Files.readString(folder.resolve(format.fileName("graph"))));
    }
  }

  @Test
  void aSeparateMapHasItsOwnFilesUntilItJoins() throws IOException {
    Keyframe k = SCENE.keyframe(0);
    List<Keyframe> keyframes = new ArrayList<>(SCENE.keyframes());
    keyframes.add(
        new Keyframe(3, 1, 4, 7, Sim3.IDENTITY, k.sweep(), k.image(), k.depth(), k.landmarks()));
    List<PosedFrame> frames = new ArrayList<>(SCENE.frames());
    frames.add(new PosedFrame(1, 7, 3, SE3.IDENTITY, 1));
    frames.add(new PosedFrame(1, 2, 0, SE3.IDENTITY, 1));
    write(new MapSnapshot(keyframes, SCENE.edges(), frames), 1);
    assertThat(Files.readAllLines(folder.resolve("trajectory.txt")))
        .singleElement()
        .asString()
        .startsWith("2.0");
    assertThat(Files.readAllLines(folder.resolve("trajectory-map2.txt")))
        .singleElement()
        .asString()
        .startsWith("7.0");
    assertThat(folder.resolve("cloud-map2.ply")).exists();
    write(SCENE, 0);
    assertThat(folder.toFile().list())
        .hasSize(13)
        .noneMatch(name -> name.matches(".*(map2|recording).*"));
  }

  @Test
  void aRunWithoutAMapSparesEarlierResults() throws IOException {
    write(MapSnapshot.EMPTY, 0);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(Ledger.NAME, "summary.json");
    write(SCENE, 0);
    write(MapSnapshot.EMPTY, 0);
    assertThat(json("summary.json")).containsEntry("/keyframes", "3");
  }

  @Test
  void theOverviewShowsTheCloudAndThePath() throws IOException {
    write(SCENE, 0);
    BufferedImage image = ImageIO.read(folder.resolve("overview.png").toFile());
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    Arrays.setAll(pixels, i -> pixels[i] & 0xffffff);
    assertThat(Arrays.mismatch(pixels, Overview.draw(MapPart.of(SCENE, 0), null))).isNegative();
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb != pixels[0]).count()).isGreaterThan(5000);
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb == Overview.PATH_COLOUR).count())
        .isGreaterThan(50);
  }

  @Test
  void everyFrameHasARowAndADoubtShowsInEveryFile() throws IOException {
    List<Double> stamps = List.of(0.0, 0.5, 0.7, 1.0, 1.5, 2.0, 2.5001, 3.0);
    Verdict verdict = new Verdict(0.02, List.of(new Doubt(0, 1, 1.5, Trouble.BLURRED)));
    List<Gap> gaps = List.of(new Gap(List.of(3.0), Trouble.DARK));
    RunResult run =
        new RunResult(
            SCENE,
            0,
            SampleMaps.CAMERA,
            0,
            0,
            new RunStatus(7, 6, 1, 0, 0, 0),
            gaps,
            null,
            stamps,
            verdict);
    new ResultWriter(folder, List.of(), note -> {}).write(Results.of(run), 1, true);

    assertThat(Files.readAllLines(folder.resolve("frames.csv")))
        .containsExactly(
            "t,map,keyframe,fx,quality,cause",
            "0.000000,0,0,500.000,1.000,",
            "0.500000,0,0,500.000,1.000,",
            "0.700000,,,500.000,0.000,dropped",
            "1.000000,0,1,500.000,1.000,blurred",
            "1.500000,0,1,500.000,1.000,blurred",
            "2.000000,0,2,500.000,1.000,",
            "2.500100,0,2,500.000,1.000,",
            "3.000000,,,500.000,0.000,dark");
    assertThat(json("summary.json"))
        .containsEntry("/verdict", "doubtful")
        .containsEntry("/expectedError", "0.02")
        .containsEntry("/doubts/0/end", "1.5")
        .containsEntry("/doubts/0/advice", Trouble.BLURRED.advice());
    assertThat(json("graph.json")).containsKey("/edges/0/landmarks");
    int[] doubted = Overview.draw(MapPart.of(SCENE, 0), verdict);
    int[] good = Overview.draw(MapPart.of(SCENE, 0), new Verdict(0.02, List.of()));
    int belowTheText = 120 * Overview.WIDTH;
    assertThat(
            Arrays.stream(doubted)
                .skip(belowTheText)
                .filter(rgb -> rgb == Overview.DOUBT_COLOUR)
                .count())
        .isGreaterThan(100);
    assertThat(Arrays.stream(good).filter(rgb -> rgb == Overview.DOUBT_COLOUR).count()).isZero();
  }

  @Test
  void blackThingsStandOutInTheOverview() {
    List<Keyframe> black = new ArrayList<>();
    for (Keyframe k : SCENE.keyframes()) {
      byte[] grey = new byte[k.camera().pixels()];
      Arrays.fill(grey, (byte) 1);
      int blocks =
          KeyframeImage.blocks(k.camera().width()) * KeyframeImage.blocks(k.camera().height());
      KeyframeImage image = new KeyframeImage(k.camera(), grey, new byte[2 * blocks]);
      black.add(
          new Keyframe(
              k.id(), 0, 0, 0, k.worldFromKeyframe(), k.sweep(), image, k.depth(), k.landmarks()));
    }
    int[] pixels = Overview.draw(MapPart.of(new MapSnapshot(black, List.of(), List.of()), 0), null);
    assertThat(Arrays.stream(pixels).filter(rgb -> (rgb >> 16) > 120).count()).isGreaterThan(1000);
  }

  @Test
  void findsUpForACameraThatLooksDown() {
    SO3 worldFromLevel = SO3.exp(0.7, -0.4, 1.9);
    List<Keyframe> keyframes = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      SO3 rotation = worldFromLevel.times(SO3.exp(0, 0.3 * i, 0)).times(SO3.exp(-0.6, 0, 0));
      keyframes.add(SCENE.keyframe(0).withPose(new Sim3(rotation, Vec3.ZERO, 1)));
    }
    assertThat(Ground.of(keyframes).up().distanceTo(worldFromLevel.apply(new Vec3(0, -1, 0))))
        .isLessThan(0.08);
  }

  @Test
  void fixedDecimalsRoundAndCarry() {
    assertThat(Numbers.fixed(-0.9999996, 6)).isEqualTo("-1.000000");
    assertThat(Numbers.fixed(-1e-12, 9)).isEqualTo("0.000000000");
    assertThat(Numbers.fixed(1403636579.763556, 6)).isEqualTo("1403636579.763556");
    assertThat(Numbers.fixed(3e20, 9)).isEqualTo("3.0E20");
  }

  private void write(MapSnapshot map, int recording) {
    RunStatus status = new RunStatus(9, 6, 2, 0, 0, 0);
    List<Gap> gaps = List.of(new Gap(List.of(3.0, 3.5, 4.0), Trouble.DARK));
    new ResultWriter(folder, List.of(), note -> {})
        .write(
            Results.of(
                new RunResult(
                    map, recording, SampleMaps.CAMERA, 0, 0, status, gaps, null, List.of(), null)),
            1.5,
            true);
  }

  /** Every value of a file, by its JSON pointer. */
  private Map<String, String> json(String name) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(folder.resolve(name).toFile())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    return values;
  }
}
