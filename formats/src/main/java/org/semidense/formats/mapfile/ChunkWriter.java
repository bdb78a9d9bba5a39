package org.semidense.formats.mapfile;

import java.io.IOException;
import java.io.OutputStream;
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

/** Collects a chunk's fields, and writes them with its tag, its length and a checksum. */
final class ChunkWriter {
  static final int HEAD_BYTES = 8;

  private final OutputStream out;
  private ByteBuffer buffer = allocate(1 << 16).position(HEAD_BYTES);
  private byte[] differences = new byte[0];
  private byte[] earlier = new byte[0];

  ChunkWriter(OutputStream out) {
    this.out = out;
  }

  /** The buffer, with room for this many more bytes. It is valid until the next call here. */
  ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = allocate(buffer.position() + bytes + buffer.capacity() / 2).put(buffer.flip());
    }
    return buffer;
  }

  void integers(int... values) {
    ByteBuffer target = room(Integer.BYTES * values.length);
    target.asIntBuffer().put(values);
    target.position(target.position() + Integer.BYTES * values.length);
  }

  void numbers(double... values) {
    ByteBuffer target = room(Double.BYTES * values.length);
    for (double value : values) {
      target.putDouble(value);
    }
  }

  void floats(float[] values) {
    ByteBuffer target = room(Float.BYTES * values.length);
    target.asFloatBuffer().put(values);
    target.position(target.position() + Float.BYTES * values.length);
  }

  void shorts(short[] values) {
    ByteBuffer target = room(Short.BYTES * values.length);
    target.asShortBuffer().put(values);
    target.position(target.position() + Short.BYTES * values.length);
  }

  void text(String value) {
    byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
    room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
  }

  void rigid(SE3 pose) {
    Vec3 t = pose.translation();
    SO3 q = pose.rotation();
    numbers(t.x(), t.y(), t.z(), q.x(), q.y(), q.z(), q.w());
  }

  void similarity(Sim3 pose) {
    rigid(pose.rigid());
    numbers(pose.scale());
  }

  void pinhole(Pinhole camera) {
    integers(camera.width(), camera.height());
    numbers(camera.fx(), camera.fy(), camera.cx(), camera.cy());
  }

  /**
   * Packs bytes, after taking from each the one that stands {@code lag} before it, for each lag.
   */
  void packed(byte[] values, int... lags) {
    int count = values.length;
    int padded = BitPacking.padded(count);
    if (differences.length < padded) {
      differences = new byte[padded];
      earlier = new byte[padded];
    }
    System.arraycopy(values, 0, differences, 0, count);
    Arrays.fill(differences, count, padded, (byte) 0);
    for (int lag : lags) {
      if (lag < count) {
        // With equal indices into a shifted copy, the compiler vectorises the subtraction.
        System.arraycopy(differences, 0, earlier, lag, count - lag);
        subtract(differences, earlier, lag, count);
      }
    }
    ByteBuffer target = room(padded + padded / 16 + BitPacking.SLACK);
    BitPacking.pack(Chunk.littleEndian(differences).limit(padded), target);
  }

  /** Writes the fields that were added since the last chunk. */
  void finish(String tag) throws IOException {
    buffer.put(0, tag.getBytes(StandardCharsets.US_ASCII));
    buffer.putInt(4, buffer.position() - HEAD_BYTES);
    CRC32 checksum = new CRC32();
    checksum.update(buffer.array(), buffer.arrayOffset(), buffer.position());
    integers((int) checksum.getValue());
    out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
    buffer.position(HEAD_BYTES);
  }

  private static void subtract(byte[] values, byte[] others, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = (byte) (values[i] - others[i]);
    }
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
