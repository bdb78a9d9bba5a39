package org.semidense.media.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.formats.text.TextFile;

/** EXIF's orientation in PNG and TIFF files, which FFmpeg reads only in JPEG and WebP. */
final class ExifOrientation {
  private static final int PNG = 0x89504e47;
  private static final int PNG_EXIF = 0x65584966;
  private static final int PNG_PIXELS = 0x49444154;
  private static final int TIFF_BIG_ENDIAN = 0x4d4d002a;
  private static final int TIFF_LITTLE_ENDIAN = 0x49492a00;
  private static final short ORIENTATION_TAG = 0x112;
  private static final int ENTRY_BYTES = 12;

  private ExifOrientation() {}

  static Optional<Orientation> of(Path image) {
    try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "r")) {
      if (read(file, 0, 4).getInt() != PNG) {
        return inTiff(file, 0);
      }
      // A chunk is its length, its type, its data and a checksum.
      for (long at = 8; at < file.length(); ) {
        ByteBuffer chunk = read(file, at, 8);
        if (chunk.getInt(4) == PNG_EXIF) {
          return inTiff(file, at + 8);
        } else if (chunk.getInt(4) == PNG_PIXELS) {
          break;
        }
        at += 12 + Integer.toUnsignedLong(chunk.getInt(0));
      }
      return Optional.empty();
    } catch (IOException e) {
      throw TextFile.unreadable(image, e);
    }
  }

  /** A TIFF header points to a count and its entries: tag, type, count and value. */
  private static Optional<Orientation> inTiff(RandomAccessFile file, long start)
      throws IOException {
    ByteBuffer header = read(file, start, 8);
    int magic = header.getInt(0);
    if (magic != TIFF_BIG_ENDIAN && magic != TIFF_LITTLE_ENDIAN) {
      return Optional.empty();
    }
    ByteOrder order = magic == TIFF_BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long directory = start + Integer.toUnsignedLong(header.order(order).getInt(4));
    int count = read(file, directory, 2).order(order).getChar();
    ByteBuffer entries = read(file, directory + 2, count * ENTRY_BYTES).order(order);
    return IntStream.range(0, count)
        .filter(i -> entries.getShort(i * ENTRY_BYTES) == ORIENTATION_TAG)
        .mapToObj(i -> Orientation.ofExif(Short.toString(entries.getShort(i * ENTRY_BYTES + 8))))
        .findFirst();
  }

  /** Bytes beyond the end of the file read as 0. */
  private static ByteBuffer read(RandomAccessFile file, long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(at);
    file.read(bytes);
    return ByteBuffer.wrap(bytes);
  }
}
