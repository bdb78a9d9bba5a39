package org.semidense.app.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.semidense.app.desktop.WindowDriver.pixels;

import imgui.ImGui;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.cli.Main;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.viewer.scene.Palette;

/** The window as a user works it. Places are those of the first layout, at 1280x720. */
class WindowTest {
  @TempDir Path folder;

  @BeforeAll
  static void needsADisplay() {
    assumeTrue(WindowDriver.canRun(), "there is no X display, or no xdotool or ffmpeg");
  }

  @Test
  void mapsDumpsSavesReopensPicksAndExports() throws Exception {
    Path out = folder.resolve("out");
    try (WindowDriver window = new WindowDriver(folder, "run", "demo", "--out", "out")) {
      awaitKeyframes(window, 2);
      window.press("space");
      window.press("ctrl+s");
      window.await("the save", () -> window.log().contains("results so far"));
      assertThat(out.resolve("cloud.ply")).isNotEmptyFile();
      window.press("End");
      window.await("the run's end", () -> window.log().contains("The results are in"));

      window.repeatUntil(
          "the saved map",
          () -> {
            window.press("Escape");
            window.press("ctrl+o");
            window.enter("out/map.semidense");
            return null;
          },
          () -> window.title().contains("map.semidense"));
      BufferedImage plain = screenshot(window);
      assertThat(pixels(plain, rgb -> rgb != Palette.DARK_BACKGROUND)).isGreaterThan(5000);
      assertThat(pixels(plain, rgb -> rgb == Palette.SELECTED)).isZero();

      window.click(1055, 366); // The tab of keyframes.
      window.click(1055, 411); // Its first row.
      window.await(
          "a selected keyframe",
          () -> pixels(screenshot(window), rgb -> rgb == Palette.SELECTED) > 0);
      window.press("Escape");
      window.click(1127, 366); // The tab of edges.
      window.click(1055, 461); // Its first row.
      window.await(
          "a selected edge", () -> pixels(screenshot(window), rgb -> rgb == Palette.SELECTED) > 0);

      window.repeatUntil(
          "the export",
          () -> {
            window.press("Escape");
            window.press("ctrl+e");
            window.click(640, 353); // The graph as JSON.
            window.enter("exported.json");
            return null;
          },
          () -> Files.exists(out.resolve("exported.json")));
      assertThat(out.resolve("exported.json")).hasSameBinaryContentAs(out.resolve("graph.json"));

      window.press("ctrl+q");
      assertThat(window.awaitExit()).as(window.log()).isZero();
      assertThat(folder.resolve("semidense/window.properties")).content().contains("map.semidense");
    }
  }

  @Test
  void aSignalSavesAPausedRun() throws Exception {
    try (WindowDriver window = new WindowDriver(folder, "run", "demo", "--out", "out")) {
      awaitKeyframes(window, 1);
      window.press("space");
      window.terminate();
      assertThat(window.awaitExit()).as(window.log()).isZero();
      assertThat(MapFile.read(folder.resolve("out")).map().keyframes()).isNotEmpty();
    }
  }

  @Test
  void noSizeAssertsAndAnAssertionEndsAsAFaultWithTheMapSaved() throws Exception {
    try (WindowDriver window =
        new WindowDriver(Asserting.class, folder, "run", "demo", "--out", "out")) {
      awaitKeyframes(window, 2);
      window.press("space");
      window.resizeRestlessly();
      for (int size = 1; size < 130; size += size < 84 ? 12 : 1) {
        window.resize(size % 2 == 0 ? 800 : size, size);
        window.resize(size % 2 == 0 ? size : 800, size);
      }
      window.press("ctrl+s");
      window.await("a save", () -> window.log().contains("results so far"));
      Files.delete(folder.resolve("out").resolve(MapFile.NAME));
      assertThat(window.log()).doesNotContain("Dear ImGui");

      Files.createFile(folder.resolve("assert"));

      assertThat(window.awaitExit()).as(window.log()).isEqualTo(1);
      assertThat(window.log()).contains("Please report this", "Dear ImGui requires button");
      assertThat(MapFile.read(folder.resolve("out")).map().keyframes()).isNotEmpty();
    }
  }

  /** The program, with a misuse of Dear ImGui once a file named assert appears. */
  static final class Asserting {
    private Asserting() {}

    public static void main(String[] args) {
      Thread misuse =
          new Thread(
              () -> {
                while (!Files.exists(Path.of("assert"))) {
                  LockSupport.parkNanos(50_000_000);
                }
                ImGui.isMouseDown(-1);
              });
      misuse.setDaemon(true);
      misuse.start();
      Main.main(args);
    }
  }

  /** Dumps the graph until its name shows this many keyframes. */
  private static void awaitKeyframes(WindowDriver window, int count) throws Exception {
    window.await(
        "keyframes",
        () -> {
          window.press("g");
          Thread.sleep(400);
          return window
              .log()
              .lines()
              .filter(line -> line.startsWith("The graph is in"))
              .anyMatch(line -> Integer.parseInt(line.replaceAll("\\D", "")) >= count);
        });
  }

  private BufferedImage screenshot(WindowDriver window) throws Exception {
    Path file = folder.resolve("out/screenshot-1.png");
    Files.deleteIfExists(file);
    Thread.sleep(500);
    window.press("p");
    window.await("a screenshot", () -> Files.exists(file));
    return ImageIO.read(file.toFile());
  }
}
