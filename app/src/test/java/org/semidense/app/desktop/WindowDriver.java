package org.semidense.app.desktop;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.semidense.app.cli.Main;

/** Runs the program in a process of its own, and works its window with real keys and clicks. */
final class WindowDriver implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** The display has one keyboard and one pointer, so tests in other processes wait their turn. */
  private final FileChannel turn = FileChannel.open(Path.of("target/display.lock"), CREATE, WRITE);

  private final Path folder;
  private final Process process;
  private final String window;

  /** Starts the program in this folder, which also holds its settings and its log. */
  WindowDriver(Path folder, String... arguments) throws Exception {
    this(Main.class, folder, arguments);
  }

  WindowDriver(Class<?> main, Path folder, String... arguments) throws Exception {
    this.folder = folder;
    Files.writeString(
        Files.createDirectories(folder.resolve("semidense")).resolve("window.properties"),
        "systemDialogs=false\n");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../config/jvm.options").toAbsolutePath(),
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("XDG_CONFIG_HOME", folder.toString());
    turn.lock();
    process = builder.start();
    try {
      String[] search = {
        "search", "--all", "--onlyvisible", "--pid", "" + process.pid(), "--name", "Semidense"
      };
      await("the window", () -> !xdotool(search).isEmpty());
      window = xdotool(search);
      xdotool("windowfocus", "--sync", window);
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Whether this machine has what the driver needs. */
  static boolean canRun() {
    return !System.getenv().getOrDefault("DISPLAY", "").isBlank()
        && Stream.of("xdotool", "ffmpeg")
            .allMatch(
                tool ->
                    Stream.of(System.getenv("PATH").split(":"))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, tool))));
  }

  void press(String key) throws Exception {
    xdotool("key", key);
  }

  /** With no window manager, nothing holds the window to its least size. */
  void resize(int width, int height) throws Exception {
    xdotool("windowsize", window, "" + width, "" + height, "sleep", "0.08");
  }

  /** Changes the width so often that some changes come in the middle of a frame. */
  void resizeRestlessly() throws Exception {
    String[] toAndFro =
        "windowsize %1$s 1 40 windowsize %1$s 800 40 ".formatted(window).repeat(500).split(" ");
    for (int round = 0; round < 30; round++) {
      xdotool(toAndFro);
    }
  }

  /** Clicks at a place in the window's pixels. */
  void click(int x, int y) throws Exception {
    xdotool(
        "mousemove",
        "--window",
        window,
        "" + x,
        "" + y,
        "sleep",
        "0.3",
        "click",
        "1",
        "sleep",
        "0.3");
  }

  /** Drags along a row of the window's pixels. */
  void drag(int fromX, int toX, int y) throws Exception {
    xdotool(
        ("mousemove --window %1$s %2$d %4$d sleep 0.4 mousedown 1 sleep 0.4 mousemove --window %1$s %3$d %4$d sleep 0.4 mouseup 1 sleep 0.3")
            .formatted(window, fromX, toX, y)
            .split(" ", -1));
  }

  void type(String text) throws Exception {
    xdotool("type", text);
  }

  /** A part of the window as the screen has it. */
  BufferedImage look(int x, int y, int width, int height) throws Exception {
    String command =
        "ffmpeg -v error -f x11grab -draw_mouse 0 -window_id %s -i %s -frames:v 1 -f image2pipe -c:v bmp -";
    Process grab =
        new ProcessBuilder(command.formatted(window, System.getenv("DISPLAY")).split(" ", -1))
            .start();
    byte[] bitmap = grab.getInputStream().readAllBytes();
    return ImageIO.read(new ByteArrayInputStream(bitmap)).getSubimage(x, y, width, height);
  }

  /** How many of a picture's pixels, as 0xRRGGBB, count. */
  static long pixels(BufferedImage image, IntPredicate counts) {
    int[] argb = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return IntStream.of(argb).map(pixel -> pixel & 0xffffff).filter(counts).count();
  }

  /** Types a path into the file dialog that is appearing. */
  void enter(String path) throws Exception {
    xdotool("sleep", "1", "key", "ctrl+a", "sleep", "0.3", "type", path);
    press("Return");
  }

  String title() throws Exception {
    return xdotool("getwindowname", window);
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  void await(String what, Callable<Boolean> reached) throws Exception {
    repeatUntil(what, () -> null, reached);
  }

  /** The window does not say when it is ready for a key, so steps are repeated until they work. */
  void repeatUntil(String what, Callable<?> steps, Callable<Boolean> reached) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (process.isAlive() && System.nanoTime() < deadline) {
      steps.call();
      for (int look = 0; look < 30; look++) {
        if (reached.call()) {
          return;
        }
        Thread.sleep(100);
      }
    }
    fail("Waited in vain for %s. The program said:%n%s", what, log());
  }

  /** Sends SIGTERM. */
  void terminate() {
    process.destroy();
  }

  int awaitExit() throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(log()).isTrue();
    return process.exitValue();
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    turn.close();
  }

  private static String xdotool(String... arguments) throws Exception {
    Process tool =
        new ProcessBuilder(Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toList())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(tool.getInputStream().readAllBytes()).strip();
    tool.waitFor();
    return output;
  }
}
