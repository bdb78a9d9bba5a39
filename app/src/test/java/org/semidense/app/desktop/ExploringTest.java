package org.semidense.app.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.semidense.app.desktop.WindowDriver.pixels;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Clips;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.viewer.scene.Palette;

/** Choosing how to map, and exploring the result. Places are those of the layout at 1280x720. */
class ExploringTest {
  private static final int TIMELINE = 683;
  private static final int AMBER = 0xf2b43c;

  @TempDir Path folder;

  @BeforeAll
  static void needsADisplay() {
    assumeTrue(WindowDriver.canRun(), "there is no X display, or no xdotool or ffmpeg");
  }

  @Test
  void mapsWithTheChosenRangeCameraImuAndMask() throws Exception {
    Path video = Clips.walk(folder);
    Files.writeString(folder.resolve("shopping.csv"), "milk, eggs\n");
    try (WindowDriver window = new WindowDriver(folder, "view")) {
      choose(window, video);
      window.drag(400, 900, 370); // The mask, along the bottom.
      window.click(500, 481); // From.
      window.click(800, 510); // To.
      chooseFile(window, 539, "camera.yaml");
      chooseFile(window, 597, "shopping.csv");
      window.click(398, 660);
      window.await("the IMU's refusal", () -> window.log().contains("shopping.csv"));

      choose(window, video);
      window.click(840, 597); // No IMU. The other choices are still there.
      window.press("Return");
      window.await("the run's end", () -> window.log().contains("The results are in"));

      Path out = folder.resolve("semidense-out");
      SavedMap saved = MapFile.read(out);
      List<Double> stamps = saved.assessment().stamps();
      assertThat(stamps.get(0)).isBetween(0.3, 0.7);
      assertThat(stamps.get(stamps.size() - 1)).isBetween(2.8, 3.2);
      assertThat(saved.camera()).isEqualTo(Clips.WALK.camera());
      BufferedImage mask = ImageIO.read(out.resolve("mask.png").toFile());
      assertThat(List.of(mask.getRGB(160, 100), mask.getRGB(160, 228)))
          .containsExactly(0xffffffff, 0xff000000);
      assertThat(saved.map().keyframes()).allMatch(it -> it.image().grey()[228 * 320 + 160] == 0);

      // Two frames in a row share their nearest keyframe, so these come from the input.
      window.click(20, TIMELINE);
      window.await("the camera", () -> pixels(view(window), rgb -> rgb == Palette.CAMERA) > 20);
      Thread.sleep(1000);
      long first = fingerprint(picture(window));
      window.press("period");
      window.await("the next frame", () -> fingerprint(picture(window)) != first);
    }
  }

  @Test
  void aSavedMapShowsItsDoubtsFramesAndKeyframes() throws Exception {
    save();
    try (WindowDriver window = new WindowDriver(folder, "view", ".")) {
      window.await(
          "the doubted path", () -> pixels(view(window), rgb -> rgb == Palette.DOUBT) > 100);
      assertThat(pixels(view(window), rgb -> rgb != Palette.DARK_BACKGROUND)).isGreaterThan(30_000);
      assertThat(window.look(550, TIMELINE, 1, 1).getRGB(0, 0) & 0xffffff).isEqualTo(Palette.DOUBT);
      assertThat(window.look(1200, TIMELINE, 1, 1).getRGB(0, 0) & 0xffffff).isEqualTo(AMBER);
      assertThat(pixels(window.look(0, 668, 1280, 1), rgb -> rgb == Palette.KEYFRAME)).isEqualTo(3);

      long start = fingerprint(picture(window));
      window.drag(20, 800, TIMELINE);
      window.await("the camera", () -> pixels(view(window), rgb -> rgb == Palette.CAMERA) > 20);
      assertThat(fingerprint(picture(window))).isNotEqualTo(start);
      window.drag(800, 1200, TIMELINE);
      window.await(
          "no camera in a gap", () -> pixels(view(window), rgb -> rgb == Palette.CAMERA) == 0);

      long uncovered = pixels(view(window), rgb -> rgb == Palette.DARK_BACKGROUND);
      window.press("Right");
      window.await(
          "the inspector",
          () -> pixels(window.look(945, 60, 150, 24), rgb -> rgb == Palette.SELECTED) > 0);
      assertThat(pixels(view(window), rgb -> rgb == Palette.DARK_BACKGROUND))
          .isGreaterThan(uncovered * 95 / 100);
    }
  }

  @Test
  void twoClicksAndADistanceSetTheScaleOfTheExports() throws Exception {
    MapSnapshot map = save();
    try (WindowDriver window = new WindowDriver(folder, "view", ".")) {
      window.await("the map", () -> pixels(view(window), rgb -> rgb == Palette.DOUBT) > 100);
      window.press("Right");
      window.press("3"); // Through the first keyframe, whose pixels show known points.
      window.press("m");
      window.click(300, 360);
      window.click(640, 360);
      window.click(742, 132);
      window.type("21.3"); // Outside a text field these keys would change the view.
      window.press("Return");
      window.await("the scaled map", () -> window.title().contains("metres-1"));

      MapSnapshot scaled = MapFile.read(folder.resolve("metres-1")).map();
      double factor =
          scaled.keyframe(0).worldFromKeyframe().scale()
              / map.keyframe(0).worldFromKeyframe().scale();
      double distance =
          pointUnder(map.keyframe(0), 300, 360).distanceTo(pointUnder(map.keyframe(0), 640, 360));
      assertThat(factor * distance).isCloseTo(21.3, within(0.6));

      export(window, 237, "points.ply");
      assertThat(folder.resolve("points.ply"))
          .hasSameBinaryContentAs(folder.resolve("metres-1/cloud.ply"));
      export(window, 266, "path.txt");
      assertThat(folder.resolve("path.txt"))
          .hasSameBinaryContentAs(folder.resolve("metres-1/trajectory.txt"));
      export(window, 295, "splat");
      assertThat(folder.resolve("splat/transforms.json")).isNotEmptyFile();
      export(window, 324, "scene.glb");
      assertThat(folder.resolve("scene.glb")).isNotEmptyFile();
    }
  }

  /** Six frames half a second apart, of which two are doubted, and a seventh with no pose. */
  private MapSnapshot save() throws IOException {
    MapSnapshot map = SampleMaps.scene();
    Assessment assessment =
        new Assessment(
            new Verdict(0.02, List.of(new Doubt(0, 1, 1.5, Trouble.BLURRED))),
            List.of(0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0),
            List.of(new Gap(List.of(3.0), Trouble.DARK)));
    try (OutputStream out = Files.newOutputStream(folder.resolve(MapFile.NAME))) {
      MapFile.write(new SavedMap(map, SampleMaps.CAMERA, 0, assessment, Provenance.NONE), out);
    }
    return map;
  }

  /**
   * The keyframe's point nearest to a pixel of the window, when its image fills the view's height.
   */
  private static Vec3 pointUnder(Keyframe keyframe, int x, int y) {
    Pinhole camera = keyframe.camera();
    double zoom = 606.0 / camera.height();
    Vec3 ray =
        camera.ray(
            (x - 470) / zoom + camera.width() / 2.0, (y - 359) / zoom + camera.height() / 2.0);
    return IntStream.range(0, keyframe.depth().size())
        .mapToObj(entry -> keyframe.depth().point(entry, camera))
        .min(Comparator.comparingDouble(point -> point.times(1 / point.z()).distanceTo(ray)))
        .map(keyframe.worldFromKeyframe()::apply)
        .orElseThrow();
  }

  private static void choose(WindowDriver window, Path video) throws Exception {
    window.repeatUntil(
        "the first frame",
        () -> {
          window.press("Escape");
          window.press("ctrl+o");
          window.enter(video.toString());
          return null;
        },
        () -> pixels(window.look(500, 90, 280, 60), rgb -> (rgb & 0xff) > 100) > 4000);
  }

  /** Picks File in a row of choices, and names one with the button under it. */
  private static void chooseFile(WindowDriver window, int row, String name) throws Exception {
    window.click(690, row);
    window.click(690, row + 29);
    window.enter(name);
    Thread.sleep(500);
  }

  private void export(WindowDriver window, int row, String name) throws Exception {
    window.repeatUntil(
        name,
        () -> {
          window.press("Escape");
          window.press("ctrl+e");
          window.click(640, row);
          window.enter(folder.resolve(name).toString());
          return null;
        },
        () -> window.log().contains("Exported to " + folder.resolve(name)));
  }

  /** The 3D view, under its cards. */
  private static BufferedImage view(WindowDriver window) throws Exception {
    return window.look(0, 110, 940, 550);
  }

  private static BufferedImage picture(WindowDriver window) throws Exception {
    return window.look(1000, 110, 220, 180);
  }

  private static long fingerprint(BufferedImage image) {
    return Arrays.hashCode(
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
  }
}
