package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.semidense.app.demo.Clips;
import org.semidense.core.status.Assessment;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;

/** Whatever stands under the names that the commands write, every byte of it is found again. */
class StrangersFilesTest {
  /** IN holds the inputs and OUT takes the results. A command that writes belongs here. */
  private static final List<String> COMMANDS =
      List.of(
          "run IN/video.y4m --calib IN/camera.yaml --end 1.4 --headless --dump-graphs --out OUT",
          "export IN --colmap OUT/colmap",
          "export IN --depth OUT/depth",
          "export IN --results OUT/results",
          "export IN --splat OUT/splat",
          "export IN --gltf OUT/map.glb",
          "scale IN --between 0 2 --metres 3 --out OUT/scaled",
          "eval IN/groundtruth.txt IN/groundtruth.txt --save-aligned OUT/a.txt --plot OUT/a.svg",
          "resample IN/groundtruth.txt --rate 9 -o OUT/resampled.txt",
          "optimize IN/graph.g2o -o OUT/optimised.g2o",
          "calibrate IN/board --board 9x6 -o OUT/board.yaml",
          "run IN/video.y4m --fov 70 --end 0.2 --live --record OUT/a.mp4 --headless --out OUT/live",
          "bench IN --out OUT/bench --peer true -- --end 0.1");

  /** The commands run once to learn the names, so the files of ours are there to be edited too. */
  @Property(shrinking = ShrinkingMode.OFF)
  void everyByteIsFoundAgain(@ForAll boolean editedOurs) throws IOException {
    Random random = new Random(12);
    Path root = Files.createTempDirectory("strangers");
    try {
      Path in = inputs(Files.createDirectory(root.resolve("in")));
      Path out = Files.createDirectory(root.resolve("out"));
      Map<Path, String> inputs = contents(in);
      assertThat(runAll(in, out)).allMatch(run -> run.status() == 0 || run.status() == 3);
      List<String> planted = new ArrayList<>();
      for (Path file : contents(out).keySet()) {
        if (!(editedOurs && file.endsWith(".semidense-files"))) {
          planted.add("a stranger's " + random.nextLong());
          Files.writeString(file, planted.get(planted.size() - 1));
        }
      }

      for (Invocation run : runAll(in, out)) {
        assertThat(run.status()).as(run.err()).isIn(0, 2, 3);
        assertThat(run.err()).containsAnyOf("was kept as", "Choose another");
      }

      assertThat(planted).hasSizeGreaterThan(40);
      assertThat(contents(out).values()).containsAll(planted);
      assertThat(contents(in)).isEqualTo(inputs);
      assertThat(MapFile.read(out).map().keyframes()).isNotEmpty();
    } finally {
      try (Stream<Path> all = Files.walk(root)) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private static Path inputs(Path in) throws IOException {
    Clips.walk(in);
    SavedMap map =
        new SavedMap(SampleMaps.scene(), SampleMaps.CAMERA, 0, Assessment.NONE, Provenance.NONE);
    Files.write(in.resolve(MapFile.NAME), SampleMaps.bytes(map));
    Files.writeString(in.resolve("graph.g2o"), Invocation.of("graph", in, "--format=g2o").out());
    CalibrateCommandTest.render(Files.createDirectory(in.resolve("board")), 4, 0.45);
    return in;
  }

  private static List<Invocation> runAll(Path in, Path out) {
    return COMMANDS.stream()
        .map(
            line ->
                Stream.of(line.split(" "))
                    .map(
                        word ->
                            word.replaceFirst("^IN", Matcher.quoteReplacement(in.toString()))
                                .replaceFirst("^OUT", Matcher.quoteReplacement(out.toString()))))
        .map(words -> Invocation.of(words.toArray()))
        .toList();
  }

  private static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }
}
