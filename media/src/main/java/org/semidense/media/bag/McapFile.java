package org.semidense.media.bag;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An MCAP file. A record is an opcode, a length of eight bytes, and its fields in a fixed order.
 */
final class McapFile extends ChunkedFile {
  /** At both ends of the file, as Latin-1. */
  static final String MAGIC = "\u0089MCAP0\r\n";

  private static final int FOOTER = 2;
  private static final int SCHEMA = 3;
  private static final int CHANNEL = 4;
  private static final int MESSAGE = 5;
  private static final int CHUNK = 6;
  private static final int STATISTICS = 11;
  private static final int FOOTER_FIELD_BYTES = 20;

  /** The counts and times before the count for each channel. */
  private static final int TOTALS_BYTES = 42;

  private final Map<Long, String> types = new HashMap<>();

  McapFile(String name, Path path) throws IOException {
    super(name, path, MAGIC.length());
  }

  @Override
  long indexOffset(Path path) throws IOException {
    long start = Files.size(path) - FOOTER_FIELD_BYTES - MAGIC.length();
    try (ByteStream in = ByteStream.open(path, start)) {
      long offset = in.number(8);
      in.skipNBytes(FOOTER_FIELD_BYTES - 8);
      if (!new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
        throw new EOFException();
      }
      return offset;
    }
  }

  @Override
  @Nullable BagMessage record(ByteStream in, Predicate<Topic> wanted) throws IOException {
    int op = (int) in.number(1);
    ByteStream fields = in.take(in.number(8));
    BagMessage message = null;
    switch (op) {
      case SCHEMA -> types.put(fields.number(2), fields.text());
      case CHANNEL -> {
        long id = fields.number(2);
        String type = types.getOrDefault(fields.number(2), "");
        define(id, new Topic(fields.text(), type, fields.text()));
      }
      case MESSAGE -> {
        long id = fields.number(2);
        fields.skipNBytes(4); // The sequence number.
        long logged = fields.number(8);
        fields.skipNBytes(8); // When it was published.
        message = message(id, logged, fields, wanted);
      }
      case CHUNK -> {
        fields.skipNBytes(16); // Its first and last times.
        long size = fields.number(8);
        fields.skipNBytes(4); // The checksum.
        enter(fields, fields.text(), fields.number(8), size);
        return null;
      }
      case STATISTICS -> {
        fields.skipNBytes(TOTALS_BYTES);
        ByteStream counts = fields.take(fields.number(4));
        while (counts.left() > 0) {
          count(counts.number(2), counts.number(8));
        }
      }
      case FOOTER -> {
        in.skipRest();
        return null;
      }
      default -> {}
    }
    fields.skipRest();
    return message;
  }
}
