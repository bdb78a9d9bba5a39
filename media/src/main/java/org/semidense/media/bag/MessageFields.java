package org.semidense.media.bag;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;

/**
 * Reads a message's fields in order, beginning after its std_msgs/Header. ROS 1 packs them tightly,
 * little-endian. CDR has four bytes in front that give the byte order, aligns each value to its
 * size, and ends each string with a zero.
 */
final class MessageFields {
  private static final int CDR_PREFIX_BYTES = 4;

  /** From this code on, the prefix means CDR 2, which aligns to four bytes at most. */
  private static final int CDR_2 = 6;

  private final Topic topic;
  private final ByteBuffer bytes;
  private final int maxAlignment;
  private final long stampNanos;

  MessageFields(BagMessage message) {
    topic = message.topic();
    byte[] data = message.data();
    if (topic.isCdr()) {
      require(data.length >= CDR_PREFIX_BYTES);
      bytes = ByteBuffer.wrap(data).position(CDR_PREFIX_BYTES).slice();
      bytes.order((data[1] & 1) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      maxAlignment = data[1] >= CDR_2 ? 4 : 8;
    } else {
      bytes = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
      maxAlignment = 1;
      unsigned(); // The sequence number.
    }
    stampNanos = unsigned() * 1_000_000_000 + unsigned();
    text(); // The frame's id.
  }

  /** The header's stamp. */
  long stampNanos() {
    return stampNanos;
  }

  boolean flag() {
    return next(1, 1).get() != 0;
  }

  long unsigned() {
    return Integer.toUnsignedLong(next(4, 1).getInt());
  }

  double[] doubles(long count) {
    ByteBuffer from = next(8, count);
    double[] values = new double[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] = from.getDouble();
    }
    return values;
  }

  Vec3 vector() {
    return Vec3.of(doubles(3), 0);
  }

  /** An array of bytes after its length, not copied. */
  ByteBuffer array() {
    long length = unsigned();
    int start = next(1, length).position();
    bytes.position(start + (int) length);
    return bytes.slice(start, (int) length);
  }

  String text() {
    return StandardCharsets.UTF_8.decode(array()).toString().trim();
  }

  /** The buffer, at the first of so many values of this size. An empty array has no padding. */
  private ByteBuffer next(int size, long count) {
    int alignment = count == 0 ? 1 : Math.min(size, maxAlignment);
    int start = bytes.position() + (-bytes.position() & (alignment - 1));
    require(start + size * count <= bytes.limit());
    return bytes.position(start);
  }

  private void require(boolean enough) {
    if (!enough) {
      throw new BadInputException("A message of " + topic.name() + " is too short for its fields.");
    }
  }
}
