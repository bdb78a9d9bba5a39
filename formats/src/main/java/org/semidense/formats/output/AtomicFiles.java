package org.semidense.formats.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.semidense.formats.BadInputException;
import org.semidense.formats.Futures;

/**
 * Writes files beside their place, syncs them, and renames them, so that a file under its final
 * name is always whole. What the user can mend is thrown as a BadInputException. An interrupt does
 * not stop a save.
 */
public final class AtomicFiles {
  /** A file's bytes. The stream is buffered, and must be left open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A file's characters. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private static final String PART = ".semidense-part";

  /** Tells this process's unfinished files from the leftovers of others. */
  private static final String OWN_PREFIX = "." + Long.toHexString(new Random().nextLong()) + "-";

  private static final AtomicLong PARTS_MADE = new AtomicLong();

  /** More than there may be cores, since some wait for the disk. */
  private static final int THREADS = 4;

  private AtomicFiles() {}

  /** Makes the folder, checks that it can be written, and clears what a killed run left in it. */
  public static void prepareFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        for (Path entry : entries) {
          String name = entry.getFileName().toString();
          if (name.endsWith(PART) && !name.startsWith(OWN_PREFIX)) {
            discard(entry);
          }
        }
      }
      probe(folder);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Checks, before long work, that the file could be written. */
  public static void checkWritable(Path file) {
    try {
      if (!isDevice(file)) {
        probe(resolved(file).resolveSibling(""));
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** As UTF-8. */
  public static Content text(Text text) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      text.writeTo(writer);
      writer.flush();
    };
  }

  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path file, Content content) {
    writeAll(Map.of(file, content));
  }

  /**
   * Writes several files at once, and renames them in the map's order when all are whole. If one
   * cannot be written, none is replaced.
   */
  public static void writeAll(Map<Path, Content> files) {
    Map<Path, Path> parts = new LinkedHashMap<>();
    List<CompletableFuture<?>> jobs = new ArrayList<>();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS, job -> new Thread(job, "saving"));
    try {
      files.keySet().stream()
          .filter(file -> !isDevice(file))
          .forEach(file -> parts.put(file, partIn(resolved(file).resolveSibling(""))));
      files.forEach(
          (file, content) -> {
            Path place = parts.getOrDefault(file, file);
            jobs.add(CompletableFuture.runAsync(() -> fill(file, place, content), pool));
          });
      Futures.await(CompletableFuture.allOf(jobs.toArray(CompletableFuture<?>[]::new)));
      parts.forEach(AtomicFiles::rename);
      parts.values().stream().map(Path::getParent).distinct().forEach(AtomicFiles::syncFolder);
    } finally {
      pool.shutdown();
      parts.values().forEach(AtomicFiles::discard);
    }
  }

  /** Deletes a file if it can. One that stays does no harm, and the next run tries again. */
  public static void discard(Path file) {
    file.toFile().delete();
  }

  private static void fill(Path file, Path place, Content content) {
    try {
      boolean isPart = !place.equals(file);
      if (isPart) {
        Files.createFile(place); // Its exceptions name the cause, unlike the stream's.
      }
      try (FileOutputStream stream = new FileOutputStream(place.toFile())) {
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        content.writeTo(out);
        out.flush();
        if (isPart) {
          stream.getFD().sync();
        }
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void rename(Path file, Path part) {
    try {
      Files.move(part, resolved(file), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder. The files are whole all the same.
    }
  }

  /** A device or a pipe, such as /dev/stdout, must be written to and not replaced. */
  private static boolean isDevice(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " cannot be written: it is a folder. Name a file.");
    }
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  /** The absolute path of the file, or of the one that it links to. */
  private static Path resolved(Path file) {
    try {
      return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static Path partIn(Path folder) {
    return folder.resolve(OWN_PREFIX + PARTS_MADE.incrementAndGet() + PART);
  }

  private static void probe(Path folder) throws IOException {
    Path probe = partIn(folder);
    try {
      Files.write(probe, new byte[1]);
    } finally {
      discard(probe);
    }
  }

  private static BadInputException failure(Path path, IOException fault) {
    String reason = fault instanceof FileSystemException f ? f.getReason() : fault.getMessage();
    String cause = String.valueOf(reason).toLowerCase(Locale.ROOT);
    String advice = "Choose another place.";
    if (fault instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (fault instanceof NoSuchFileException) {
      cause = "its folder does not exist";
    } else if (fault instanceof FileAlreadyExistsException || cause.contains("not a directory")) {
      cause = "a file stands where a folder is needed";
    } else if (cause.matches(".*(no space|not enough space|quota).*")) {
      cause = "the disk is full";
      advice = "Free some space, or choose another place. What was saved before is intact.";
    }
    return new BadInputException(path + " cannot be written: " + cause + ". " + advice, fault);
  }
}
