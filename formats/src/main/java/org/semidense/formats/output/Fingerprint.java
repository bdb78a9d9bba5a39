package org.semidense.formats.output;

import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.semidense.formats.output.AtomicFiles.Content;

/** Tells whether a file still has the bytes that it was written with: their count and CRC-32C. */
record Fingerprint(long bytes, long checksum) {

  static final Fingerprint EMPTY = new Fingerprint(0, 0);

  /** Writes the content to the stream, which is flushed and left open. */
  static Fingerprint ofWriting(Content content, OutputStream stream) throws IOException {
    CRC32C checksum = new CRC32C();
    long[] bytes = {0};
    OutputStream counted =
        new CheckedOutputStream(stream, checksum) {
          @Override
          public void write(byte[] buffer, int offset, int length) throws IOException {
            bytes[0] += length;
            super.write(buffer, offset, length);
          }
        };
    // The buffer passes on arrays only.
    OutputStream out = new BufferedOutputStream(counted, 1 << 16);
    content.writeTo(out);
    out.flush();
    return new Fingerprint(bytes[0], checksum.getValue());
  }

  /** False for a file that is missing or cannot be read. */
  boolean matches(Path file) {
    if (!Files.isRegularFile(file) || file.toFile().length() != bytes) {
      return false;
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      return equals(ofWriting(in::transferTo, OutputStream.nullOutputStream()));
    } catch (IOException e) {
      return false;
    }
  }
}
