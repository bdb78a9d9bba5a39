package org.semidense.formats.mapfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;

/**
 * One chunk of a map file, whose checksum has been verified, read field by field. No array is made
 * before the chunk is known to be long enough to fill it.
 */
final class Chunk {
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAX_SIDE = 8192;

  /** Far beyond any real value, and small enough that products of poses stay finite. */
  private static final double LARGEST = 1e50;

  private final String file;
  private final String tag;
  private final ByteBuffer data;
  private final int length;

  private Chunk(String file, String tag, byte[] payload) {
    this.file = file;
    this.tag = tag;
    length = payload.length;
    data = littleEndian(Arrays.copyOf(payload, length + BitPacking.SLACK));
  }

  /** Reads the chunk that starts {@code offset} bytes into the file. */
  static Chunk read(String file, InputStream in, long offset) throws IOException {
    byte[] head = exactly(file, in, ChunkWriter.HEAD_BYTES, offset);
    String tag = new String(head, 0, 4, StandardCharsets.ISO_8859_1);
    int length = littleEndian(head).getInt(4);
    if (length < 0 || length > MAX_BYTES || !tag.matches("[A-Za-z]{4}")) {
      throw damaged(file, "no chunk starts at byte " + offset);
    }
    byte[] payload = exactly(file, in, length, offset + head.length);
    byte[] stated = exactly(file, in, Integer.BYTES, offset + head.length + length);
    CRC32 checksum = new CRC32();
    checksum.update(head);
    checksum.update(payload);
    if ((int) checksum.getValue() != littleEndian(stated).getInt()) {
      throw damaged(file, "the chunk at byte " + offset + " fails its checksum");
    }
    return new Chunk(file, tag, payload);
  }

  /** The buffer grows with what is really there, whatever {@code count} claims. */
  static byte[] exactly(String file, InputStream in, int count, long offset) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new BadInputException(
          file
              + " is cut short: it ends after "
              + (offset + bytes.length)
              + " bytes, in the middle of the map. Copy it again, or map the video again.");
    }
    return bytes;
  }

  static BadInputException damaged(String file, String cause) {
    return new BadInputException(
        file + " is damaged: " + cause + ". Use another copy, or map the video again.");
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  String tag() {
    return tag;
  }

  /** With the head and the checksum. */
  int bytesInFile() {
    return ChunkWriter.HEAD_BYTES + length + Integer.BYTES;
  }

  boolean hasMore() {
    return data.position() < length;
  }

  /** A fault to throw. {@code what} is a noun phrase: what the chunk should not hold. */
  BadInputException holds(String what) {
    return damaged(file, "a " + tag + " chunk holds " + what);
  }

  /** An integer from 0 to {@code limit - 1}. */
  int below(int limit, String name) {
    int value = take(1, Integer.BYTES).getInt();
    if (value < 0 || value >= limit) {
      throw holds("the " + name + " " + value + ", which must be from 0 to " + (limit - 1));
    }
    return value;
  }

  int natural(String name) {
    return below(Integer.MAX_VALUE, name);
  }

  double number() {
    double value = take(1, Double.BYTES).getDouble();
    if (!(Math.abs(value) <= LARGEST)) {
      throw holds("the number " + value);
    }
    return value;
  }

  double[] numbers(int count) {
    double[] values = new double[checked(count, Double.BYTES)];
    Arrays.setAll(values, i -> number());
    return values;
  }

  int[] indices(int count, int limit, String name) {
    int[] values = new int[checked(count, Integer.BYTES)];
    Arrays.setAll(values, i -> below(limit, name));
    return values;
  }

  float[] floats(int count) {
    float[] values = new float[checked(count, Float.BYTES)];
    take(count, Float.BYTES).asFloatBuffer().get(values);
    return values;
  }

  short[] shorts(int count) {
    short[] values = new short[checked(count, Short.BYTES)];
    take(count, Short.BYTES).asShortBuffer().get(values);
    return values;
  }

  String text() {
    return StandardCharsets.UTF_8.decode(take(natural("length"), 1)).toString();
  }

  SE3 rigid() {
    double[] v = numbers(7);
    if (Math.abs(v[3] * v[3] + v[4] * v[4] + v[5] * v[5] + v[6] * v[6] - 1) > 1e-6) {
      throw holds("a rotation that is not a unit quaternion");
    }
    return new SE3(new SO3(v[3], v[4], v[5], v[6]), Vec3.of(v, 0));
  }

  Sim3 similarity() {
    SE3 rigid = rigid();
    return new Sim3(rigid.rotation(), rigid.translation(), positive("scale"));
  }

  Pinhole pinhole() {
    int width = below(MAX_SIDE + 1, "image width");
    int height = below(MAX_SIDE + 1, "image height");
    if (width == 0 || height == 0) {
      throw holds("an image without pixels");
    }
    return new Pinhole(
        width, height, positive("focal length"), positive("focal length"), number(), number());
  }

  /** The inverse of {@link ChunkWriter#packed}. */
  byte[] packed(int count, int... lags) {
    byte[] values = new byte[16 * checked(BitPacking.padded(count) / 16, 1)];
    if (!BitPacking.unpack(data, length, littleEndian(values))) {
      throw holds("packed bytes that cannot be unpacked");
    }
    for (int lag : lags) {
      for (int i = lag; i < count; i++) {
        values[i] = (byte) (values[i] + values[i - lag]);
      }
    }
    return values.length == count ? values : Arrays.copyOf(values, count);
  }

  private double positive(String name) {
    double value = number();
    if (value < 1 / LARGEST) {
      throw holds("the " + name + " " + value);
    }
    return value;
  }

  private int checked(int count, int bytesEach) {
    if ((long) count * bytesEach > length - data.position()) {
      throw holds("fewer bytes than its fields need");
    }
    return count;
  }

  private ByteBuffer take(int count, int bytesEach) {
    int start = data.position();
    int bytes = checked(count, bytesEach) * bytesEach;
    return data.position(start + bytes).slice(start, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
