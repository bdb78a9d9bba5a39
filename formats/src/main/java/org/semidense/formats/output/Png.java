package org.semidense.formats.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes 8-bit PNG files. ImageIO would load AWT, which breaks the window on macOS. */
public final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final byte BITS = 8;
  private static final byte GREY = 0;
  private static final byte TRUE_COLOUR = 2;
  private static final byte MINUS_ROW_ABOVE = 2;

  private Png() {}

  /** Writes pixels, row by row, each as 0xRRGGBB. */
  public static void write(int width, int height, int[] pixels, OutputStream out)
      throws IOException {
    write(width, height, TRUE_COLOUR, (row, y) -> filter(pixels, y * width, width, row), out);
  }

  /** Writes an image of one channel, with a byte a pixel. */
  public static void writeGrey(int width, int height, byte[] pixels, OutputStream out)
      throws IOException {
    write(width, height, GREY, (row, y) -> System.arraycopy(pixels, y * width, row, 1, width), out);
  }

  private static void write(
      int width, int height, byte colourType, ObjIntConsumer<byte[]> rows, OutputStream out)
      throws IOException {
    out.write(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk("IHDR", header.put(BITS).put(colourType).array(), out);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream deflated = new DeflaterOutputStream(data, deflater, 1 << 15)) {
      byte[] row = new byte[1 + (colourType == GREY ? 1 : 3) * width];
      for (int y = 0; y < height; y++) {
        rows.accept(row, y);
        deflated.write(row);
      }
    } finally {
      deflater.end();
    }
    chunk("IDAT", data.toByteArray(), out);
    chunk("IEND", new byte[0], out);
  }

  private static void filter(int[] pixels, int start, int width, byte[] row) {
    row[0] = MINUS_ROW_ABOVE;
    for (int x = 0; x < width; x++) {
      int pixel = pixels[start + x];
      int above = start == 0 ? 0 : pixels[start + x - width];
      row[3 * x + 1] = (byte) ((pixel >> 16) - (above >> 16));
      row[3 * x + 2] = (byte) ((pixel >> 8) - (above >> 8));
      row[3 * x + 3] = (byte) (pixel - above);
    }
  }

  private static void chunk(String type, byte[] data, OutputStream out) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    out.write(chunk.putInt((int) checksum.getValue()).array());
  }
}
