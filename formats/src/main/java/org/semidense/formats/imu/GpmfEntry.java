package org.semidense.formats.imu;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An entry of GoPro's metadata format: a key of four letters, a type, the size of a sample and the
 * number of samples, and then those, big-endian and padded to four bytes. Type 0 holds more
 * entries.
 */
record GpmfEntry(String key, char type, int sampleSize, ByteBuffer data, List<GpmfEntry> children) {
  /** A payload holds about a second, in some tens of kilobytes. */
  static final int MOST_BYTES = 4 << 20;

  /** Cameras nest three deep. */
  private static final int DEEPEST = 8;

  private static final int HEADER = 8;

  /**
   * The entries of a payload.
   *
   * @throws IllegalArgumentException if it is damaged, or beyond the limits
   */
  static List<GpmfEntry> parse(ByteBuffer payload) {
    if (payload.remaining() > MOST_BYTES) {
      throw new IllegalArgumentException("a payload is larger than the limit");
    }
    return parse(payload.slice(), 0);
  }

  private static List<GpmfEntry> parse(ByteBuffer bytes, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("entries are nested deeper than the limit");
    }
    List<GpmfEntry> entries = new ArrayList<>();
    // Zeros pad a payload to its end.
    for (int at = 0; at + HEADER <= bytes.limit() && bytes.getInt(at) != 0; ) {
      char type = (char) (bytes.get(at + 4) & 0xff);
      int sampleSize = bytes.get(at + 5) & 0xff;
      int length = sampleSize * bytes.getChar(at + 6);
      if (length > bytes.limit() - at - HEADER) {
        throw new IllegalArgumentException("an entry is longer than what holds it");
      }
      ByteBuffer data = bytes.slice(at + HEADER, length);
      entries.add(
          new GpmfEntry(
              text(bytes.slice(at, 4)),
              type,
              sampleSize,
              data,
              type == 0 ? parse(data, depth + 1) : List.of()));
      at += HEADER + (length + 3) / 4 * 4;
    }
    return entries;
  }

  /** This entry and all within it. */
  Stream<GpmfEntry> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(GpmfEntry::all));
  }

  Optional<GpmfEntry> child(String wanted) {
    return children.stream().filter(child -> child.key.equals(wanted)).findFirst();
  }

  String text() {
    return text(data).replace("\0", "");
  }

  /** Every number of every sample; none if the type is not one of numbers. */
  double[] numbers() {
    return switch (type) {
      case 'b' -> numbers(1, at -> data.get(at));
      case 'B' -> numbers(1, at -> data.get(at) & 0xff);
      case 's' -> numbers(2, at -> data.getShort(at));
      case 'S' -> numbers(2, at -> data.getChar(at));
      case 'l' -> numbers(4, at -> data.getInt(at));
      case 'L' -> numbers(4, at -> (double) Integer.toUnsignedLong(data.getInt(at)));
      case 'f' -> numbers(4, at -> data.getFloat(at));
      case 'j', 'J' -> numbers(8, at -> (double) data.getLong(at));
      case 'd' -> numbers(8, at -> data.getDouble(at));
      default -> new double[0];
    };
  }

  /** NaN if there is none. */
  double number() {
    return Arrays.stream(numbers()).findFirst().orElse(Double.NaN);
  }

  private double[] numbers(int width, IntToDoubleFunction reader) {
    return IntStream.range(0, data.limit() / width)
        .map(i -> i * width)
        .mapToDouble(reader)
        .toArray();
  }

  private static String text(ByteBuffer bytes) {
    return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
  }
}
