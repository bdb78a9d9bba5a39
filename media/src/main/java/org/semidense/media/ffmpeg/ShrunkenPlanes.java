package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.semidense.core.image.Shrinker;

/** Takes the planes of a YUV frame out of the decoder's memory as bytes, shrunken on the way. */
final class ShrunkenPlanes {
  private final int block;
  private final int bits;
  private final boolean fullRange;
  private final Shrinker luma;
  private final Shrinker chroma;

  ShrunkenPlanes(int block, int bits, boolean fullRange) {
    this.block = block;
    this.bits = bits;
    this.fullRange = fullRange;
    double step = 1 << (bits - Byte.SIZE);
    double white = (1 << bits) - 1;
    luma =
        new Shrinker(
            block, bits, mean -> fullRange ? mean * 255 / white : (mean / step - 16) * 255 / 219);
    chroma = new Shrinker(block, bits, mean -> mean / step);
  }

  /** Whether the frame is progressive, with three planes of one depth, top row first. */
  static boolean canTake(AVFrame frame, AVPixFmtDescriptor format, int block) {
    int bits = format.comp(0).depth();
    boolean can =
        format.nb_components() == 3
            && (format.flags() & (avutil.AV_PIX_FMT_FLAG_RGB | avutil.AV_PIX_FMT_FLAG_BE)) == 0
            && (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) == 0
            && bits >= Byte.SIZE
            && Shrinker.suits(block, bits)
            && frame.width() >> format.log2_chroma_w() >= block
            && frame.height() >> format.log2_chroma_h() >= block;
    for (int i = 0; can && i < 3; i++) {
      AVComponentDescriptor channel = format.comp(i);
      can = channel.plane() == i && channel.shift() == 0 && frame.linesize(i) > 0;
    }
    return can;
  }

  boolean isFor(int otherBlock, int otherBits, boolean otherRange) {
    return block == otherBlock && bits == otherBits && fullRange == otherRange;
  }

  /** In the full range. */
  Plane luma(AVFrame frame) {
    return plane(luma, frame, 0, frame.width(), frame.height());
  }

  /** Plane 1 or 2. It covers the luma, for which its last row and column may be repeated. */
  Plane chroma(AVFrame frame, AVPixFmtDescriptor format, int index) {
    int halvingsX = format.log2_chroma_w();
    int halvingsY = format.log2_chroma_h();
    return plane(chroma, frame, index, frame.width() >> halvingsX, frame.height() >> halvingsY)
        .extended(
            -(-(frame.width() / block) >> halvingsX), -(-(frame.height() / block) >> halvingsY));
  }

  private Plane plane(Shrinker shrinker, AVFrame frame, int index, int width, int height) {
    int stride = frame.linesize(index);
    long bytes = (long) stride * (height - 1) + (bits > Byte.SIZE ? 2L : 1L) * width;
    ByteBuffer rows = frame.data(index).capacity(bytes).asByteBuffer();
    return new Plane(width / block, height / block, shrinker.apply(rows, stride, width, height));
  }
}
