package org.semidense.app.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.semidense.core.image.InputFrame;
import org.semidense.media.FrameSource;

/** Writes frames as a YUV4MPEG2 video without colour, which takes no encoder. */
public final class GreyVideo {
  private GreyVideo() {}

  /** Writes what is left of the source, at this many frames a second. */
  public static void write(FrameSource source, int rate, OutputStream out) throws IOException {
    int width = source.width();
    int height = source.height();
    String header =
        "YUV4MPEG2 W"
            + width
            + " H"
            + height
            + " F"
            + rate
            + ":1 Ip A1:1 C420jpeg XCOLORRANGE=FULL\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    byte[] chroma = new byte[2 * ((width + 1) / 2) * ((height + 1) / 2)];
    Arrays.fill(chroma, (byte) 128);
    for (InputFrame frame = source.next(); frame != null; frame = source.next()) {
      out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
      out.write(frame.picture().grey());
      out.write(chroma);
    }
  }
}
