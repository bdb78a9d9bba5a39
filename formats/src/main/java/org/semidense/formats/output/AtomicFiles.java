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
import java.util.LinkedHashMap;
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
 * Drafts: files that are written and synced under hidden names, for {@link SafeWriter} to rename,
 * so that a file under its own name is always whole. What the user can mend is thrown as a
 * BadInputException. An interrupt does not stop a save.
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

  /** A whole file under a hidden name. */
  record Draft(Path part, Fingerprint fingerprint) {}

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
          if (name.matches("\\.\\w+-\\d+\\" + PART) && !name.startsWith(OWN_PREFIX)) {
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
  static void checkWritable(Path file) {
    try {
      if (!isDevice(file)) {
        probe(file.toAbsolutePath().resolveSibling(""));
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

  public static Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes each file's draft, in the same order. If one cannot be written, none is left. */
  static Map<Path, Draft> draftAll(Map<Path, Content> files) {
    Map<Path, CompletableFuture<Draft>> jobs = new LinkedHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS, job -> new Thread(job, "saving"));
    try {
      files.forEach(
          (file, content) ->
              jobs.put(file, CompletableFuture.supplyAsync(() -> draft(file, content), pool)));
      Futures.await(CompletableFuture.allOf(jobs.values().toArray(CompletableFuture<?>[]::new)));
    } catch (RuntimeException | Error e) {
      jobs.values().stream()
          .filter(job -> !job.isCompletedExceptionally())
          .forEach(job -> discard(job.join().part()));
      throw e;
    } finally {
      pool.shutdown();
    }
    Map<Path, Draft> drafts = new LinkedHashMap<>();
    jobs.forEach((file, job) -> drafts.put(file, job.join()));
    return drafts;
  }

  static Draft draft(Path file, Content content) {
    Path part = partIn(file.toAbsolutePath().resolveSibling(""));
    boolean whole = false;
    try {
      Files.createFile(part); // Its exceptions name the cause, unlike the stream's.
      try (FileOutputStream stream = new FileOutputStream(part.toFile())) {
        Fingerprint fingerprint = Fingerprint.ofWriting(content, stream);
        stream.getFD().sync();
        whole = true;
        return new Draft(part, fingerprint);
      }
    } catch (IOException e) {
      throw failure(file, e);
    } finally {
      if (!whole) {
        discard(part);
      }
    }
  }

  static void writeToDevice(Path device, Content content) {
    try (OutputStream out = new BufferedOutputStream(new FileOutputStream(device.toFile(), true))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw failure(device, e);
    }
  }

  /** Deletes a file if it can. One that stays does no harm, and the next run tries again. */
  static void discard(Path file) {
    file.toFile().delete();
  }

  static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder. The files are whole all the same.
    }
  }

  /** A device or a pipe is written to and not replaced. So is a file behind /dev/stdout. */
  static boolean isDevice(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " cannot be written: it is a folder. Name a file.");
    }
    return Files.exists(file)
        && (!Files.isRegularFile(file) || file.toString().matches("/dev/(std\\w+|fd/\\d+)"));
  }

  static Path partIn(Path folder) {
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

  static BadInputException failure(Path path, IOException fault) {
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
    } else if (cause.contains("another process")) {
      cause = "it is open in another program";
      advice = "Close it there. What was saved before is intact.";
    }
    return new BadInputException(path + " cannot be written: " + cause + ". " + advice, fault);
  }
}
