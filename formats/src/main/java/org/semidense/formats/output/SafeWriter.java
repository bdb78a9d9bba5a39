package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles.Content;
import org.semidense.formats.output.AtomicFiles.Draft;

/**
 * The one way in which files are written. An input is never changed: our file goes beside it, as
 * camera.new.yaml. A file that Semidense did not write, or that was edited since, is kept as
 * camera.old-1.yaml. Both are told to the user. What the user can mend is thrown as a
 * BadInputException. Safe from any thread.
 */
public final class SafeWriter {
  /** A ledger is read, changed and saved by one thread at a time. */
  private static final Object LEDGERS = new Object();

  private final List<Path> inputs;
  private final Consumer<String> notes;
  private final Set<Path> spared = new HashSet<>();

  /** {@code inputs} are the files that the command reads. */
  public SafeWriter(List<Path> inputs, Consumer<String> notes) {
    this.inputs = inputs;
    this.notes = notes;
  }

  /** Refuses, before any work, a file that the user named and that is an input or unwritable. */
  public void check(Path file) {
    if (isInput(file)) {
      throw new BadInputException(
          file + " is the input itself, and writing would overwrite it. Choose another name.");
    }
    AtomicFiles.checkWritable(followed(file));
  }

  /** Whether there is a file of this name that Semidense has no record of writing. */
  public static boolean isStranger(Path file) {
    return Files.exists(file) && !Ledger.beside(file).lists(file);
  }

  public void write(Path file, Content content) {
    writeAll(Map.of(file, content), List.of());
  }

  /**
   * Writes several files, all or none. The last one is absent while the others are being renamed,
   * so where it stands, the files beside it are of one save, even if the process was killed.
   *
   * @param outdated files of an earlier save that go with this one, if Semidense wrote them
   */
  public void writeAll(Map<Path, Content> files, Collection<Path> outdated) {
    Map<Path, Content> regular = new LinkedHashMap<>();
    files.forEach(
        (file, content) -> {
          if (AtomicFiles.isDevice(file)) {
            AtomicFiles.writeToDevice(file, content);
          } else {
            regular.put(followed(file), content);
          }
        });
    Map<Path, Draft> drafts = AtomicFiles.draftAll(regular);
    try {
      synchronized (LEDGERS) {
        commit(drafts, outdated);
      }
    } finally {
      drafts.values().forEach(draft -> AtomicFiles.discard(draft.part()));
    }
  }

  /** Frees a name that another process is going to write. */
  public void vacate(Path file) {
    Replacement replacement = new Replacement();
    replacement.remove(file, isWorthKeeping(file, Ledger.beside(file)));
    replacement.commit(notes);
  }

  /** Records files as Semidense's own. Each is vouched for only while it has the given content. */
  public void adopt(Path folder, Map<Path, Content> files) throws IOException {
    synchronized (LEDGERS) {
      Ledger ledger = new Ledger(folder);
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        if (Files.exists(file.getKey())) {
          ledger.add(
              file.getKey(),
              Fingerprint.ofWriting(file.getValue(), OutputStream.nullOutputStream()));
        }
      }
      ledger.save(notes);
    }
  }

  /** Has a file of our own kept, when the next write takes its name. */
  void disown(Path file) {
    synchronized (LEDGERS) {
      Path place = followed(file);
      Ledger ledger = Ledger.beside(place);
      ledger.remove(place);
      ledger.save(notes);
    }
  }

  static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isRegularFile(one) && Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  private void commit(Map<Path, Draft> drafts, Collection<Path> outdated) {
    Map<Path, Ledger> ledgers = new LinkedHashMap<>();
    Function<Path, Ledger> ledgerOf =
        file -> ledgers.computeIfAbsent(file.toAbsolutePath().resolveSibling(""), Ledger::new);
    Replacement replacement = new Replacement();
    Path last = drafts.keySet().stream().skip(1).reduce((first, second) -> second).orElse(null);
    boolean withdrawn =
        last != null
            && !isInput(last)
            && (ledgerOf.apply(last).vouchesFor(last) || !isSame(last, drafts));
    if (last != null && withdrawn) {
      replacement.remove(last, isWorthKeeping(last, ledgerOf.apply(last)));
    }
    for (Path file : outdated) {
      if (!isInput(file) && ledgerOf.apply(file).lists(file)) {
        replacement.remove(file, isWorthKeeping(file, ledgerOf.apply(file)));
      }
    }
    drafts.forEach(
        (name, draft) -> {
          if (isSame(name, drafts) && !(withdrawn && name.equals(last))) {
            return;
          }
          Path file = besideInputs(name);
          Ledger ledger = ledgerOf.apply(file);
          replacement.put(file, draft.part(), isWorthKeeping(file, ledger));
          ledger.add(file, draft.fingerprint());
        });
    ledgers.values().forEach(ledger -> ledger.save(notes));
    replacement.commit(notes);
  }

  private static boolean isSame(Path file, Map<Path, Draft> drafts) {
    return Objects.requireNonNull(drafts.get(file)).fingerprint().matches(file);
  }

  private Path besideInputs(Path name) {
    Path file = name;
    while (isInput(file)) {
      file = Replacement.tagged(file, "new");
    }
    if (!file.equals(name) && spared.add(name)) {
      notes.accept(name + " is an input, and stays as it is. The new one is " + file + ".");
    }
    return file;
  }

  private boolean isInput(Path file) {
    return inputs.stream().anyMatch(input -> isSameFile(file, input));
  }

  /** An empty file, as mktemp makes, has nothing to lose. */
  private static boolean isWorthKeeping(Path file, Ledger ledger) {
    return Files.isSymbolicLink(file)
        || !(Fingerprint.EMPTY.matches(file) || ledger.vouchesFor(file));
  }

  /**
   * A link is written through only to a file that may be replaced. Else the link itself is kept.
   */
  private static Path followed(Path file) {
    try {
      if (!Files.isSymbolicLink(file) || AtomicFiles.isDevice(file)) {
        return file;
      }
      Path real = file.toRealPath();
      return isWorthKeeping(real, Ledger.beside(real)) ? file : real;
    } catch (IOException dangling) {
      return file;
    }
  }
}
