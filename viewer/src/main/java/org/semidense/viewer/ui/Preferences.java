package org.semidense.viewer.ui;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the window remembers: recent inputs, its layout and the choices of display. */
public final class Preferences {
  private static final int MOST_RECENT = 8;

  private final Path file;
  private final Properties values = new Properties();

  /** Reads the file. One that is missing or damaged gives the defaults. */
  public Preferences(Path file) {
    this.file = file;
    try (Reader reader = Files.newBufferedReader(file)) {
      values.load(reader);
    } catch (IOException | IllegalArgumentException e) {
      values.clear();
    }
  }

  /** The file in this system's folder for settings. */
  public static Path usualFile() {
    String named =
        System.getenv()
            .getOrDefault("XDG_CONFIG_HOME", System.getenv().getOrDefault("APPDATA", ""));
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    Path folder =
        named.isBlank()
            ? Path.of(
                System.getProperty("user.home"), mac ? "Library/Application Support" : ".config")
            : Path.of(named);
    return folder.resolve("semidense").resolve("window.properties");
  }

  public void save() throws IOException {
    Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = Files.createTempFile(folder, "window", ".tmp");
    try {
      try (Writer writer = Files.newBufferedWriter(draft)) {
        values.store(writer, "Semidense's window. Delete this file to return to the defaults.");
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A number that is remembered and lies in this range, or else the fallback. */
  public float number(String key, float fallback, float lowest, float highest) {
    try {
      float value = Float.parseFloat(values.getProperty(key, ""));
      return value >= lowest && value <= highest ? value : fallback;
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(values.getProperty(key, String.valueOf(fallback)));
  }

  String text(String key, String fallback) {
    return values.getProperty(key, fallback);
  }

  <E extends Enum<E>> E choice(String key, E fallback) {
    return Arrays.stream(fallback.getDeclaringClass().getEnumConstants())
        .filter(constant -> constant.name().equals(values.getProperty(key)))
        .findFirst()
        .orElse(fallback);
  }

  public void set(String key, Object value) {
    values.setProperty(key, value.toString());
  }

  /** The newest first. */
  List<String> recent() {
    return IntStream.range(0, MOST_RECENT)
        .mapToObj(i -> text("recent." + i, ""))
        .filter(input -> !input.isEmpty())
        .toList();
  }

  void addRecent(String input) {
    List<String> inputs =
        Stream.concat(Stream.of(input), recent().stream()).distinct().limit(MOST_RECENT).toList();
    for (int i = 0; i < inputs.size(); i++) {
      set("recent." + i, inputs.get(i));
    }
  }
}
