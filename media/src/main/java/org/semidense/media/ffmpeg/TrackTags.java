package org.semidense.media.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The tags in a QuickTime track's own {@code meta} box, where an iPhone puts its focal length.
 * FFmpeg reads only those of the whole movie. A box is its length, four letters, and its body.
 */
final class TrackTags {
  private static final int LARGEST_META_BYTES = 1 << 20;
  private static final int MOST_BOXES = 10_000;
  private static final int TEXT = 1;
  private static final int FLOAT = 23;

  /** Where a box's body lies in the file. */
  private record Box(int type, long start, long end) {}

  private final RandomAccessFile file;

  private TrackTags(RandomAccessFile file) {
    this.file = file;
  }

  /** The value of the first tag whose key contains the text. A damaged box has no tags. */
  static Optional<String> lookUp(Path movie, String part) {
    try (RandomAccessFile file = new RandomAccessFile(movie.toFile(), "r")) {
      TrackTags tags = new TrackTags(file);
      for (Box meta : tags.descend(new Box(0, 0, file.length()), "moov", "trak", "meta")) {
        Optional<String> value =
            meta.end - meta.start > LARGEST_META_BYTES ? Optional.empty() : tags.value(meta, part);
        if (value.isPresent()) {
          return value;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** An item's type is the place of its key, from 1. The keys follow a version and a count. */
  private Optional<String> value(Box meta, String part) throws IOException {
    List<Box> keys = new ArrayList<>();
    for (Box list : descend(meta, "keys")) {
      keys.addAll(children(new Box(0, list.start + 8, list.end)));
    }
    for (Box list : descend(meta, "ilst")) {
      for (Box item : children(list)) {
        List<Box> data = descend(item, "data");
        if (item.type >= 1
            && item.type <= keys.size()
            && !data.isEmpty()
            && new String(body(keys.get(item.type - 1)), StandardCharsets.UTF_8).contains(part)) {
          return decoded(body(data.get(0)));
        }
      }
    }
    return Optional.empty();
  }

  /** A kind and a locale, then the value. */
  private static Optional<String> decoded(byte[] data) {
    if (data.length <= 8) {
      return Optional.empty();
    }
    byte[] value = Arrays.copyOfRange(data, 8, data.length);
    return Optional.of(
        data[3] == TEXT
            ? new String(value, StandardCharsets.UTF_8)
            : data[3] == FLOAT && value.length == Float.BYTES
                ? Float.toString(ByteBuffer.wrap(value).getFloat())
                : new BigInteger(1, value, 0, Math.min(value.length, Long.BYTES)).toString());
  }

  private List<Box> descend(Box from, String... names) throws IOException {
    List<Box> level = List.of(from);
    for (String name : names) {
      int type = ByteBuffer.wrap(name.getBytes(StandardCharsets.US_ASCII)).getInt();
      List<Box> next = new ArrayList<>();
      for (Box box : level) {
        children(box).stream().filter(child -> child.type == type).forEach(next::add);
      }
      level = next;
    }
    return level;
  }

  private List<Box> children(Box parent) throws IOException {
    List<Box> boxes = new ArrayList<>();
    long at = parent.start;
    while (at + 8 <= parent.end && boxes.size() < MOST_BOXES) {
      file.seek(at);
      long head = file.readLong();
      long length = head >>> 32 == 1 ? file.readLong() : head >>> 32;
      if (length < file.getFilePointer() - at || length > parent.end - at) {
        break;
      }
      at += length;
      boxes.add(new Box((int) head, file.getFilePointer(), at));
    }
    return boxes;
  }

  private byte[] body(Box box) throws IOException {
    byte[] bytes = new byte[(int) (box.end - box.start)];
    file.seek(box.start);
    file.readFully(bytes);
    return bytes;
  }
}
