package org.semidense.media.bag;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;

/**
 * One file of a bag, told by its first bytes. One that cannot be read where it lies, as it is
 * compressed whole or an unfinished database, is copied to the temporary folder. Those who have it
 * open share the copy, and the last deletes it.
 */
final class BagPart implements Closeable {
  private static final Map<Path, BagPart> COPIED = new HashMap<>();
  private static final int MAGIC_BYTES = 16;

  private final Path file;
  private final Path readable;
  private int users = 1;

  private BagPart(Path file, Path readable) {
    this.file = file;
    this.readable = readable;
  }

  static boolean isPart(Path file) throws IOException {
    String start = start(file);
    return isZstd(start)
        || Stream.of("#ROSBAG", McapFile.MAGIC, SqliteFile.MAGIC).anyMatch(start::startsWith);
  }

  static BagPart of(Path file) throws IOException {
    boolean packed = isZstd(start(file));
    Path log = SqliteFile.writeAheadLog(file);
    boolean logged = Files.isRegularFile(log) && Files.size(log) > 0;
    if (!packed && !logged && SqliteFile.strayBytes(file) == 0) {
      return new BagPart(file, file);
    }
    synchronized (COPIED) {
      BagPart part = COPIED.get(file);
      if (part == null) {
        part = new BagPart(file, copy(file, packed, logged));
        COPIED.put(file, part);
      } else {
        part.users++;
      }
      return part;
    }
  }

  private static Path copy(Path file, boolean packed, boolean logged) throws IOException {
    Path copy = Files.createTempFile("semidense-bag-", "");
    copy.toFile().deleteOnExit();
    try {
      try (ByteStream in = ByteStream.open(file, 0);
          OutputStream out = Files.newOutputStream(copy)) {
        copyReadable(Decompressor.open(file.toString(), packed ? "zstd" : "none", in), out);
      }
      try (RandomAccessFile whole = new RandomAccessFile(copy.toFile(), "rw")) {
        whole.setLength(whole.length() - SqliteFile.strayBytes(copy));
      }
      if (logged) {
        Files.copy(SqliteFile.writeAheadLog(file), SqliteFile.writeAheadLog(copy));
        SqliteFile.recover(copy);
      }
      return copy;
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw new BadInputException(
          file
              + " could not be unpacked in "
              + copy.getParent()
              + ": "
              + e.getMessage()
              + ". Make room there, or unpack it yourself.",
          e);
    } finally {
      Files.deleteIfExists(SqliteFile.writeAheadLog(copy));
    }
  }

  /** Stops quietly at damage, which then shows as a cut in the copy. */
  private static void copyReadable(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = 0; count >= 0; ) {
      out.write(buffer, 0, count);
      try {
        count = in.read(buffer);
      } catch (IOException damage) {
        count = -1;
      }
    }
  }

  BagFile open() throws IOException {
    String start = start(readable);
    if (start.startsWith(Ros1File.MAGIC)) {
      return new Ros1File(name(), readable).withIndex();
    } else if (start.startsWith(McapFile.MAGIC)) {
      return new McapFile(name(), readable).withIndex();
    } else if (start.startsWith(SqliteFile.MAGIC)) {
      return new SqliteFile(name(), readable);
    }
    throw new BadInputException(
        file
            + (start.startsWith("#ROSBAG")
                ? " is a bag of a format before 2.0. Run rosbag fix on it first."
                : " is no ROS bag and no MCAP file. Name only the parts of one recording."));
  }

  String name() {
    return file.toString();
  }

  private static String start(Path file) throws IOException {
    try (ByteStream in = ByteStream.open(file, 0)) {
      return new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  private static boolean isZstd(String start) {
    return Decompressor.isZstd(start.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Override
  public void close() throws IOException {
    synchronized (COPIED) {
      if (--users == 0 && COPIED.remove(file, this)) {
        Files.deleteIfExists(readable);
      }
    }
  }
}
