package org.semidense.media.ffmpeg;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The items of a HEIF file (ISO/IEC 23008-12): coded pictures, grids of them, and metadata.
 * FFmpeg's reader of these crashes the process on some damaged files. Here, damage throws one of
 * ByteBuffer's exceptions or a NoSuchElementException.
 */
final class HeifFile {
  /** A box is its length, four letters and its content, all big-endian. */
  record Box(String type, ByteBuffer bytes) {
    ByteBuffer content() {
      return bytes.duplicate();
    }
  }

  private final ByteBuffer file;
  private final List<Box> meta;
  private final Map<Long, String> types = new TreeMap<>();
  private final Map<Long, List<ByteBuffer>> extents = new HashMap<>();
  private final Map<Long, List<Box>> properties = new HashMap<>();

  HeifFile(byte[] bytes) {
    file = ByteBuffer.wrap(bytes);
    meta = boxes(find(boxes(file.duplicate()), "meta").orElseThrow().position(4));
    ByteBuffer list = find(meta, "iinf").orElseThrow();
    number(list, version(list) == 0 ? 2 : 4);
    for (Box entry : boxes(list)) {
      ByteBuffer item = entry.content();
      long id = number(item, version(item) < 3 ? 2 : 4);
      number(item, 2); // Its protection.
      types.put(id, letters(item));
    }
    readLocations(find(meta, "iloc").orElseThrow());
    readProperties(boxes(find(meta, "iprp").orElseThrow()));
  }

  /** The main picture. Others are thumbnails, and maps of depth or gain. */
  long primary() {
    ByteBuffer box = find(meta, "pitm").orElseThrow();
    return number(box, version(box) == 0 ? 2 : 4);
  }

  String type(long item) {
    return types.getOrDefault(item, "");
  }

  Optional<Long> firstOfType(String type) {
    return types.keySet().stream().filter(item -> type(item).equals(type)).findFirst();
  }

  /** In the order in which they apply. */
  List<Box> properties(long item) {
    return properties.getOrDefault(item, List.of());
  }

  ByteBuffer data(long item) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (ByteBuffer extent : extents.getOrDefault(item, List.of())) {
      // No item is longer than its file, however its extents overlap.
      joined.write(
          extent.array(),
          extent.arrayOffset(),
          Math.min(extent.limit(), file.limit() - joined.size()));
    }
    return ByteBuffer.wrap(joined.toByteArray());
  }

  /** The items that a grid is made of, row by row. */
  List<Long> tiles(long grid) {
    ByteBuffer references = find(meta, "iref").orElseThrow();
    int idBytes = version(references) == 0 ? 2 : 4;
    List<Long> tiles = new ArrayList<>();
    for (Box box : boxes(references)) {
      ByteBuffer from = box.content();
      if (box.type.equals("dimg") && number(from, idBytes) == grid) {
        for (long count = number(from, 2); count > 0; count--) {
          tiles.add(number(from, idBytes));
        }
      }
    }
    return tiles;
  }

  private void readLocations(ByteBuffer box) {
    int version = version(box);
    int sizes = (int) number(box, 2);
    for (long count = number(box, version < 2 ? 2 : 4); count > 0; count--) {
      long item = number(box, version < 2 ? 2 : 4);
      boolean inMeta = version > 0 && (number(box, 2) & 15) == 1;
      ByteBuffer source = inMeta ? find(meta, "idat").orElseThrow() : file;
      number(box, 2); // Which file it is in.
      long base = number(box, sizes >> 4 & 15);
      List<ByteBuffer> pieces = new ArrayList<>();
      // An extent can be written in no bytes at all, so their number needs a bound.
      for (long left = Math.min(number(box, 2), box.remaining() + 1); left > 0; left--) {
        number(box, version > 0 ? sizes & 15 : 0); // Its index.
        int offset = Math.toIntExact(base + number(box, sizes >> 12));
        int length = Math.toIntExact(number(box, sizes >> 8 & 15));
        pieces.add(source.slice(offset, length == 0 ? source.limit() - offset : length));
      }
      extents.put(item, pieces);
    }
  }

  private void readProperties(List<Box> boxes) {
    List<Box> all = boxes(find(boxes, "ipco").orElseThrow());
    ByteBuffer links = find(boxes, "ipma").orElseThrow();
    int indexBytes = (links.get(3) & 1) + 1;
    int idBytes = version(links) == 0 ? 2 : 4;
    for (long items = number(links, 4); items > 0; items--) {
      List<Box> own = properties.computeIfAbsent(number(links, idBytes), item -> new ArrayList<>());
      for (long count = number(links, 1); count > 0; count--) {
        // The top bit marks a property as essential, and they count from 1.
        int index = (int) number(links, indexBytes) & ((1 << (8 * indexBytes - 1)) - 1);
        if (index > 0) {
          own.add(all.get(index - 1));
        }
      }
    }
  }

  static Optional<ByteBuffer> find(List<Box> boxes, String type) {
    return boxes.stream().filter(box -> box.type.equals(type)).findFirst().map(Box::content);
  }

  /** Some phones append data of their own, so the list ends quietly at what is no box. */
  private static List<Box> boxes(ByteBuffer in) {
    List<Box> boxes = new ArrayList<>();
    while (in.remaining() >= 8) {
      int start = in.position();
      long size = number(in, 4);
      String type = letters(in);
      long end = size == 0 ? in.limit() : start + (size == 1 ? number(in, 8) : size);
      if (end < in.position() || end > in.limit()) {
        break;
      }
      boxes.add(new Box(type, in.slice(in.position(), (int) end - in.position())));
      in.position((int) end);
    }
    return boxes;
  }

  /** Reads a box's version and flags, and gives the first. */
  private static int version(ByteBuffer box) {
    return box.getInt() >>> 24;
  }

  private static String letters(ByteBuffer in) {
    byte[] four = new byte[4];
    in.get(four);
    return new String(four, StandardCharsets.ISO_8859_1);
  }

  static long number(ByteBuffer in, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | (in.get() & 0xff);
    }
    return value;
  }
}
