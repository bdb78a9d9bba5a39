package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.semidense.core.memory.Shelf;
import org.semidense.core.memory.Shelved;

/** One channel of an image: unsigned bytes, row by row, with no padding. */
record Plane(int width, int height, byte[] bytes) {
  private static final byte[] FULL_FROM_LIMITED = new byte[256];

  static {
    for (int i = 0; i < 256; i++) {
      FULL_FROM_LIMITED[i] = clamp((int) Math.round((i - 16) * 255 / 219.0));
    }
  }

  static byte clamp(int value) {
    return (byte) Math.max(0, Math.min(255, value));
  }

  /** A copy of a frame's plane, whose size is the frame's halved so many times, rounding up. */
  static Plane of(AVFrame frame, int index, int halvingsX, int halvingsY) {
    int width = -(-frame.width() >> halvingsX);
    int height = -(-frame.height() >> halvingsY);
    int stride = frame.linesize(index);
    ByteBuffer rows =
        frame.data(index).capacity((long) stride * (height - 1) + width).asByteBuffer();
    byte[] bytes = new byte[width * height];
    for (int y = 0; y < height; y++) {
      rows.get(y * stride, bytes, y * width, width);
    }
    return new Plane(width, height, bytes);
  }

  /** At a size that is no smaller, with the last column and row repeated. */
  Plane extended(int newWidth, int newHeight) {
    if (newWidth == width && newHeight == height) {
      return this;
    }
    byte[] more = new byte[newWidth * newHeight];
    for (int y = 0; y < newHeight; y++) {
      int from = Math.min(y, height - 1) * width;
      System.arraycopy(bytes, from, more, y * newWidth, width);
      Arrays.fill(more, y * newWidth + width, (y + 1) * newWidth, bytes[from + width - 1]);
    }
    return new Plane(newWidth, newHeight, more);
  }

  /** The same, outside the heap while it waits. The result must not hold on to this. */
  Supplier<Plane> shelved() {
    Shelved<byte[]> kept = Shelved.of(bytes).putOn(Shelf.QUEUED);
    int across = width;
    int down = height;
    return () -> new Plane(across, down, kept.get());
  }

  boolean isAll(int value) {
    return bytes[0] == (byte) value
        && Arrays.equals(bytes, 1, bytes.length, bytes, 0, bytes.length - 1);
  }

  /** In place, stretches video's 16 to 235 over 0 to 255. */
  void expandRange() {
    for (int y = 0; y < height; y++) {
      expandRange(bytes, y * width, (y + 1) * width);
    }
  }

  /** Called by the row, so that it is compiled within the first frame. */
  private static void expandRange(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      bytes[i] = FULL_FROM_LIMITED[bytes[i] & 0xff];
    }
  }

  /** In place, keeps the even (0) or odd (1) rows and interpolates the others by a cubic. */
  void keepField(int parity) {
    int last = height - 1 - ((height - 1 - parity) & 1);
    for (int y = 1 - parity; y < height && last >= parity; y += 2) {
      int farAbove = Math.max(y - 3, parity) * width;
      int above = Math.max(y - 1, parity) * width;
      int below = Math.min(y + 1, last) * width;
      int farBelow = Math.min(y + 3, last) * width;
      for (int x = 0; x < width; x++) {
        int near = (bytes[above + x] & 0xff) + (bytes[below + x] & 0xff);
        int far = (bytes[farAbove + x] & 0xff) + (bytes[farBelow + x] & 0xff);
        bytes[y * width + x] = clamp((9 * near - far + 8) >> 4);
      }
    }
  }
}
