package org.semidense.media.bag;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The next so many bytes of a stream, read as little-endian values. A length in the file is never
 * trusted: reading past the end throws, and memory is taken only for bytes that are there.
 */
final class ByteStream extends InputStream {
  /** Holds the largest frame, at four bytes a pixel. */
  static final int MAX_MESSAGE_BYTES = 300_000_000;

  private static final int MAX_TEXT_BYTES = 4096;
  private static final int ALLOCATED_UNSEEN_BYTES = 1 << 24;

  private final InputStream in;
  private long left;

  ByteStream(InputStream in, long length) {
    this.in = in;
    left = length;
  }

  /** A file from this byte to its end. */
  static ByteStream open(Path file, long offset) throws IOException {
    long size = Files.size(file);
    if (offset < 0 || offset > size) {
      throw new EOFException();
    }
    // Unlike a channel's stream, this one survives an interrupt.
    FileInputStream in = new FileInputStream(file.toFile());
    in.skipNBytes(offset);
    return new ByteStream(new BufferedInputStream(in), size - offset);
  }

  long left() {
    return left;
  }

  /** The next bytes as a stream of their own, to be read or skipped to its end before this one. */
  ByteStream take(long length) throws IOException {
    if (length < 0) {
      throw new IOException("a record has a negative length");
    }
    return new ByteStream(this, length);
  }

  /** An unsigned number of 1 to 8 bytes. */
  long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = read();
      if (next < 0) {
        throw new EOFException();
      }
      value |= next << (8 * i);
    }
    return value;
  }

  /** A length of four bytes, and so much UTF-8. */
  String text() throws IOException {
    return take(number(4)).restAsText();
  }

  String restAsText() throws IOException {
    return new String(rest(MAX_TEXT_BYTES), StandardCharsets.UTF_8);
  }

  static void requireWithin(long bytes, int limit) throws IOException {
    if (bytes > limit) {
      throw new IOException("a record has " + bytes + " bytes, and the limit is " + limit);
    }
  }

  byte[] rest(int limit) throws IOException {
    requireWithin(left, limit);
    byte[] bytes;
    if (left > ALLOCATED_UNSEEN_BYTES) {
      bytes = readNBytes((int) left);
    } else {
      bytes = new byte[(int) left];
      readNBytes(bytes, 0, bytes.length);
    }
    if (left > 0) {
      throw new EOFException();
    }
    return bytes;
  }

  void skipRest() throws IOException {
    skipNBytes(left);
  }

  @Override
  public int read() throws IOException {
    int value = left > 0 ? in.read() : -1;
    left -= value < 0 ? 0 : 1;
    return value;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (left == 0) {
      return length == 0 ? 0 : -1;
    }
    int count = in.read(into, offset, (int) Math.min(length, left));
    left -= Math.max(0, count);
    return count;
  }

  @Override
  public long skip(long length) throws IOException {
    long count = in.skip(Math.min(length, left));
    left -= count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
