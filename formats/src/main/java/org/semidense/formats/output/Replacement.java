package org.semidense.formats.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/**
 * Renames that happen together. If one fails, as on Windows for a file that another program has
 * open, those before it are undone.
 */
final class Replacement {
  private static final int MOST_NAMED = 12;

  /** {@code draft} is null where the file only goes. */
  private record Step(Path file, @Nullable Path draft, boolean keepOld) {}

  private interface Undo {
    void run() throws IOException;
  }

  private final List<Step> steps = new ArrayList<>();
  private final Deque<Undo> undos = new ArrayDeque<>();
  private final List<Path> superseded = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();

  /** With {@code keepOld}, a file that has the name gets another. */
  void put(Path file, Path draft, boolean keepOld) {
    steps.add(new Step(file, draft, keepOld));
  }

  void remove(Path file, boolean keepOld) {
    steps.add(new Step(file, null, keepOld));
  }

  /** Takes the steps in order, and tells which files were kept under other names. */
  void commit(Consumer<String> notes) {
    for (Step step : steps) {
      try {
        take(step);
      } catch (IOException e) {
        BadInputException failure = AtomicFiles.failure(step.file, e);
        undoAll(failure);
        throw failure;
      }
    }
    superseded.forEach(AtomicFiles::discard);
    steps.stream()
        .map(step -> step.file.toAbsolutePath().getParent())
        .distinct()
        .forEach(AtomicFiles::syncFolder);
    if (!kept.isEmpty()) {
      notes.accept(
          "So that nothing is lost, "
              + String.join(", ", kept.subList(0, Math.min(MOST_NAMED, kept.size())))
              + (kept.size() > MOST_NAMED ? ", and so on for " + kept.size() + " files." : "."));
    }
  }

  /** The file's name with a word before its extension: camera.new.yaml. */
  static Path tagged(Path file, String word) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return file.resolveSibling(name.substring(0, dot) + "." + word + name.substring(dot));
  }

  /** The first of camera.old-1.yaml, camera.old-2.yaml and so on that is not taken. */
  static Path freeName(Path file, String word) {
    for (int number = 1; ; number++) {
      Path name = tagged(file, word + "-" + number);
      if (!Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
        return name;
      }
    }
  }

  private void take(Step step) throws IOException {
    Path file = step.file;
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      if (step.draft != null) {
        Files.move(step.draft, file, StandardCopyOption.ATOMIC_MOVE);
        undos.push(() -> Files.delete(file));
      }
      return;
    }
    Path old = step.keepOld ? freeName(file, "old") : AtomicFiles.partIn(file.resolveSibling(""));
    Undo restore = () -> Files.move(old, file, StandardCopyOption.ATOMIC_MOVE);
    if (step.draft != null && duplicate(file, old, !step.keepOld)) {
      undos.push(() -> Files.deleteIfExists(old));
      Files.move(step.draft, file, StandardCopyOption.ATOMIC_MOVE);
      undos.push(restore);
    } else {
      Files.move(file, old);
      undos.push(restore);
      if (step.draft != null) {
        Files.move(step.draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
    }
    if (step.keepOld) {
      kept.add(file + " was kept as " + old.getFileName());
    } else {
      superseded.add(old);
    }
  }

  /** Gives the file a second name, so that its first is never vacant. FAT has no links. */
  private static boolean duplicate(Path file, Path name, boolean orCopy) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try {
      Files.createLink(name, file);
      return true;
    } catch (IOException | UnsupportedOperationException noLinks) {
      if (orCopy) {
        Files.copy(file, name);
      }
      return orCopy;
    }
  }

  /** Stops at a failure, since the next undo may delete what this one could not put back. */
  private void undoAll(Throwable failure) {
    try {
      for (Undo undo : undos) {
        undo.run();
      }
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
