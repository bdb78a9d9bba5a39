package org.semidense.media.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.semidense.formats.text.TextFile;

/** EXIF in PNG, TIFF and HEIC files. FFmpeg reads it only in JPEG and WebP. */
final class Exif {
  private static final int PNG = 0x89504e47;
  private static final int PNG_EXIF = 0x65584966;
  private static final int PNG_PIXELS = 0x49444154;
  private static final int TIFF_BIG_ENDIAN = 0x4d4d002a;
  private static final int TIFF_LITTLE_ENDIAN = 0x49492a00;
  private static final short ORIENTATION_TAG = 0x112;
  private static final short CAMERA_DIRECTORY_TAG = (short) 0x8769;
  private static final short EQUIVALENT_FOCAL_TAG = (short) 0xa405;
  private static final int ENTRY_BYTES = 12;

  /** Gives so many bytes from an offset in TIFF data. Those beyond the end read as 0. */
  private interface Tiff {
    ByteBuffer read(long at, int length) throws IOException;
  }

  private Exif() {}

  static Optional<Orientation> orientation(Path image) {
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

  private static Optional<Orientation> inTiff(RandomAccessFile file, long start)
      throws IOException {
    return value((at, length) -> read(file, start + at, length), ORIENTATION_TAG)
        .map(code -> Orientation.ofExif(Short.toString(code.getShort(0))));
  }

  /** In the millimetres of a 35 mm camera. */
  static OptionalDouble equivalentFocalLength(ByteBuffer tiff) {
    Tiff bytes =
        (at, length) -> {
          int start = (int) Math.min(at, tiff.limit());
          return ByteBuffer.allocate(length)
              .put(0, tiff, start, Math.min(length, tiff.limit() - start));
        };
    try {
      return value(bytes, CAMERA_DIRECTORY_TAG, EQUIVALENT_FOCAL_TAG).stream()
          .mapToDouble(millimetres -> millimetres.getChar(0))
          .filter(millimetres -> millimetres >= 8 && millimetres <= 1000)
          .findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The four bytes under the last of these tags. The header, and each tag before it, points to a
   * directory: a count, and entries of a tag, a type, a count and a value.
   */
  private static Optional<ByteBuffer> value(Tiff tiff, short... path) throws IOException {
    ByteBuffer header = tiff.read(0, 8);
    int magic = header.getInt(0);
    if (magic != TIFF_BIG_ENDIAN && magic != TIFF_LITTLE_ENDIAN) {
      return Optional.empty();
    }
    ByteOrder order = magic == TIFF_BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Optional<ByteBuffer> value = Optional.of(header.slice(4, 4).order(order));
    for (int depth = 0; depth < path.length && value.isPresent(); depth++) {
      short tag = path[depth];
      long directory = Integer.toUnsignedLong(value.get().getInt(0));
      int count = tiff.read(directory, 2).order(order).getChar();
      ByteBuffer entries = tiff.read(directory + 2, count * ENTRY_BYTES).order(order);
      value =
          IntStream.range(0, count)
              .filter(i -> entries.getShort(i * ENTRY_BYTES) == tag)
              .mapToObj(i -> entries.slice(i * ENTRY_BYTES + 8, 4).order(order))
              .findFirst();
    }
    return value;
  }

  /** Bytes beyond the end of the file read as 0. */
  private static ByteBuffer read(RandomAccessFile file, long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(at);
    file.read(bytes);
    return ByteBuffer.wrap(bytes);
  }
}
