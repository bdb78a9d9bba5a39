package org.semidense.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells a text's encoding from its first bytes. */
final class Encodings {
  private static final int SAMPLE_BYTES = 1 << 16;

  private Encodings() {}

  /**
   * Leaves the stream where it was. What is not Unicode is taken as Windows-1252: keys and numbers
   * are ASCII in every legacy code page, so a wrong guess can only garble comments and names.
   */
  static Charset detect(InputStream in) throws IOException {
    in.mark(SAMPLE_BYTES);
    byte[] head = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(head, 0xFF, 0xFE) || isWideAscii(head, 1)) {
      return StandardCharsets.UTF_16LE;
    } else if (startsWith(head, 0xFE, 0xFF) || isWideAscii(head, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean legacy =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return legacy && !startsWith(head, 0xEF, 0xBB, 0xBF)
        ? Charset.forName("windows-1252")
        : StandardCharsets.UTF_8;
  }

  /** Whether most pairs of bytes have a 0 at this place alone, as UTF-16 without a mark has. */
  private static boolean isWideAscii(byte[] head, int zeroAt) {
    int count = 0;
    for (int i = 0; i + 1 < head.length; i += 2) {
      count += head[i + zeroAt] == 0 && head[i + 1 - zeroAt] != 0 ? 1 : 0;
    }
    return count > head.length / 4;
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
