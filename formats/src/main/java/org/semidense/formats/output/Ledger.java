package org.semidense.formats.output;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The hidden list of the files that Semidense wrote in one folder, with their fingerprints. A file
 * that it does not vouch for belongs to the user, so losing the list loses no file.
 */
final class Ledger {
  static final String NAME = ".semidense-files";

  private static final String HEADER = "# Files that Semidense wrote here, and may replace.";
  private static final Pattern ENTRY = Pattern.compile("(\\p{XDigit}{1,8}) (\\d{1,18}) (.+)");

  private final Path file;
  private final Map<String, List<Fingerprint>> entries = new TreeMap<>();
  private final boolean intact;

  Ledger(Path folder) {
    file = folder.resolve(NAME);
    intact = read();
  }

  static Ledger beside(Path file) {
    return new Ledger(file.toAbsolutePath().resolveSibling(""));
  }

  /** Whether Semidense wrote a file of this name, which may have been edited since. */
  boolean lists(Path path) {
    return entries.containsKey(name(path));
  }

  /** Whether the file is as Semidense wrote it. */
  boolean vouchesFor(Path path) {
    return present(path).findAny().isPresent();
  }

  /** The present file stays listed too, in case the process dies before it is replaced. */
  void add(Path path, Fingerprint next) {
    if (name(path).matches(".+")) {
      entries.put(name(path), Stream.concat(present(path), Stream.of(next)).distinct().toList());
    }
  }

  void remove(Path path) {
    entries.remove(name(path));
  }

  /** Another's file under the list's own name is kept, like any other. */
  void save(Consumer<String> notes) {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    entries.forEach(
        (name, versions) ->
            versions.forEach(
                it ->
                    text.append(
                        Long.toHexString(it.checksum()) + " " + it.bytes() + " " + name + "\n")));
    Path part = AtomicFiles.draft(file, AtomicFiles.text(text.toString())).part();
    try {
      Replacement replacement = new Replacement();
      replacement.put(file, part, !intact);
      replacement.commit(notes);
    } finally {
      AtomicFiles.discard(part);
    }
  }

  private Stream<Fingerprint> present(Path path) {
    return entries.getOrDefault(name(path), List.of()).stream()
        .filter(version -> !Files.isSymbolicLink(path) && version.matches(path));
  }

  private boolean read() {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    List<String> lines;
    try (InputStream in = new FileInputStream(file.toFile())) {
      lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException unreadable) {
      return false;
    }
    for (String line : lines) {
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches()) {
        entries
            .computeIfAbsent(entry.group(3), name -> new ArrayList<>())
            .add(
                new Fingerprint(
                    Long.parseLong(entry.group(2)), Long.parseLong(entry.group(1), 16)));
      }
    }
    return lines.stream().allMatch(line -> line.equals(HEADER) || ENTRY.matcher(line).matches());
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
