package org.semidense.formats.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.semidense.formats.BadInputException;

/** Reads text in any common encoding, with any line ends. Every fault is a BadInputException. */
public final class TextFile {
  /** In characters. */
  private static final int MAX_LINE_LENGTH = 16 << 20;

  private static final int QUOTED_LENGTH = 40;

  /** Takes one line after another. */
  @FunctionalInterface
  public interface LineHandler {
    /** Takes a line without its line end. Numbers start at 1. */
    void line(int number, String text);
  }

  private TextFile() {}

  /** The whole text, with \n for line ends. A longer file is refused unread. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = open(file)) {
      long size = Files.size(file);
      // A pipe has no size, so the bytes are counted as well.
      byte[] bytes = size > maxBytes ? new byte[0] : in.readNBytes(maxBytes + 1);
      size = Math.max(size, bytes.length);
      if (size > maxBytes) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "%s has %d bytes, and the limit for such a file is %d. Is it the right file?",
                file,
                size,
                maxBytes));
      }
      return decode(file.toString(), bytes);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The text of these bytes, with \n for line ends. */
  public static String decode(String name, byte[] bytes) {
    StringBuilder text = new StringBuilder();
    forEachLine(name, new ByteArrayInputStream(bytes), (n, line) -> text.append(line).append('\n'));
    return text.toString();
  }

  /** Streams every line, blank ones and comments too. */
  public static void forEachLine(Path file, LineHandler handler) {
    try (InputStream in = open(file)) {
      forEachLine(file.toString(), in, handler);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Streams every line of a stream, which messages call {@code name}. */
  public static void forEachLine(String name, InputStream bytes, LineHandler handler) {
    try {
      InputStream in = new BufferedInputStream(bytes);
      split(name, new InputStreamReader(in, Encodings.detect(in)), handler);
    } catch (IOException e) {
      throw new BadInputException(name + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static void split(String name, Reader reader, LineHandler handler) throws IOException {
    char[] buffer = new char[1 << 13];
    StringBuilder line = new StringBuilder();
    int number = 1;
    boolean afterReturn = false;
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      int start = 0;
      for (int i = 0; i < count; i++) {
        char c = buffer[i];
        if (c == '\n' || c == '\r') {
          if (c == '\r' || !afterReturn) {
            handler.line(number++, finish(line.append(buffer, start, i - start)));
          }
          start = i + 1;
        } else if (c == 0) {
          throw new BadInputException(
              name + " is not a text file: line " + number + " holds binary data.");
        }
        afterReturn = c == '\r';
      }
      if (line.append(buffer, start, count - start).length() > MAX_LINE_LENGTH) {
        throw error(
            name, number, "it is longer than the limit of " + MAX_LINE_LENGTH + " characters.");
      }
    }
    if (!line.isEmpty()) {
      handler.line(number, finish(line));
    }
  }

  /** Empties the builder. Undoes what editors add: marks, hard spaces and typographic minuses. */
  private static String finish(StringBuilder line) {
    String text = line.toString();
    line.setLength(0);
    return text.replace("\uFEFF", "")
        .replace("\u200B", "")
        .replace("\u001A", "")
        .replace('\u00A0', ' ')
        .replace('\u2212', '-');
  }

  /** A fault in one line. The cause is a sentence that starts in lower case. */
  public static BadInputException error(String name, int line, String cause) {
    return new BadInputException(name + ", line " + line + ": " + cause);
  }

  /** Refuses a line of more than so many characters. */
  static void requireShort(String name, int line, String text, int limit) {
    if (text.length() > limit) {
      throw error(
          name, line, "it has " + text.length() + " characters, and the limit is " + limit + ".");
    }
  }

  /** A piece of a file, made short and printable for a message. */
  public static String quote(String text) {
    String cut = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}", " ") + '"';
  }

  private static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file.");
    }
    // Unlike Files.newInputStream's on Java 17, this stream also works on a pipe.
    file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
    return new FileInputStream(file.toFile());
  }

  /** The message for a file that could not be opened or read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new BadInputException(file + " does not exist. Check the name.", cause);
    }
    String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(file + " cannot be read: " + why + ".", cause);
  }

  /** Whether the first 4 kB of a file hold this ASCII text. False if it cannot be read. */
  public static boolean holds(Path file, String text) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1).contains(text);
    } catch (IOException e) {
      return false;
    }
  }
}
