package org.semidense.media.bag;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/**
 * A ROS 1 bag of format 2.0. A record is a header and data, each after its length. A header is a
 * list of name=value fields, each after its length too.
 */
final class Ros1File extends ChunkedFile {
  static final String MAGIC = "#ROSBAG V2.0\n";

  private static final int MESSAGE = 2;
  private static final int CHUNK = 5;
  private static final int CHUNK_INFO = 6;
  private static final int CONNECTION = 7;

  /** A connection's fields include the whole definition of its message. */
  private static final int MAX_FIELDS_BYTES = 1 << 22;

  private final String name;

  Ros1File(String name, Path path) throws IOException {
    super(name, path, MAGIC.length());
    this.name = name;
  }

  @Override
  long indexOffset(Path path) throws IOException {
    try (ByteStream in = ByteStream.open(path, MAGIC.length())) {
      Fields header = Fields.read(in);
      if (header.values.containsKey("encryptor")) {
        throw new BadInputException(name + " is encrypted. Run rosbag decrypt on it first.");
      }
      long offset = header.get("index_pos").number(8);
      if (offset == 0) {
        throw new EOFException();
      }
      return offset;
    }
  }

  @Override
  @Nullable BagMessage record(ByteStream in, Predicate<Topic> wanted) throws IOException {
    Fields header = Fields.read(in);
    int op = (int) header.get("op").number(1);
    if (op == CONNECTION) {
      String type = Fields.read(in).get("type").restAsText();
      define(
          header.get("conn").number(4), new Topic(header.get("topic").restAsText(), type, "ros1"));
      return null;
    }
    long length = in.number(4);
    if (op == CHUNK) {
      // A recorder fills in both sizes when it closes the chunk, so one that died leaves zeros.
      long stored = length == 0 ? in.left() : length;
      String compression = header.get("compression").restAsText();
      if (!compression.equals("none")) {
        long size = length == 0 ? Long.MAX_VALUE : header.get("size").number(4);
        enter(in.take(stored), compression, stored, size);
      } else if (length > 0) {
        enter(in.take(stored), compression, stored, stored);
      }
      return null;
    }
    ByteStream data = in.take(length);
    BagMessage message = null;
    if (op == MESSAGE) {
      ByteStream time = header.get("time");
      long nanos = time.number(4) * 1_000_000_000 + time.number(4);
      message = message(header.get("conn").number(4), nanos, data, wanted);
    }
    while (op == CHUNK_INFO && data.left() > 0) {
      count(data.number(4), data.number(4));
    }
    data.skipRest();
    return message;
  }

  private record Fields(Map<String, byte[]> values) {
    static Fields read(ByteStream in) throws IOException {
      ByteStream fields = stream(in.take(in.number(4)).rest(MAX_FIELDS_BYTES));
      Map<String, byte[]> values = new HashMap<>();
      while (fields.left() > 0) {
        ByteStream field = fields.take(fields.number(4));
        StringBuilder key = new StringBuilder();
        for (long c = field.number(1); c != '='; c = field.number(1)) {
          key.append((char) c);
        }
        values.put(key.toString(), field.rest(MAX_FIELDS_BYTES));
      }
      return new Fields(values);
    }

    ByteStream get(String key) throws IOException {
      byte[] value = values.get(key);
      if (value == null) {
        throw new IOException("a record has no field " + key);
      }
      return stream(value);
    }

    private static ByteStream stream(byte[] bytes) {
      return new ByteStream(new ByteArrayInputStream(bytes), bytes.length);
    }
  }
}
