package org.semidense.media.ffmpeg;

import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;

/** Makes upright pictures with square pixels from decoded frames. */
public final class Pictures implements AutoCloseable {
  private final Scaler scaler = new Scaler();
  private @Nullable ShrunkenPlanes planes;
  private int greyBits = 16;

  /** How frames are to be laid out: their size before they are turned, and the turn. */
  public record Layout(int storedWidth, int storedHeight, Orientation orientation) {
    /** The layout that shows the decoder's frame as a player would. */
    public static Layout of(Decoder decoder) {
      return new Layout(decoder.squareWidth(), decoder.frame().height(), decoder.orientation());
    }

    boolean fits(AVFrame frame) {
      return frame.width() == storedWidth && frame.height() == storedHeight;
    }

    public int width() {
      return orientation.transposed() ? storedHeight : storedWidth;
    }

    public int height() {
      return orientation.transposed() ? storedWidth : storedHeight;
    }
  }

  /** The bits that a frame of 16-bit grey uses, as 10 and 12 are often stored so. Others give 0. */
  static int usedBits(AVFrame frame) {
    if (!isDeepGrey(frame)) {
      return 0;
    }
    ShortBuffer samples = samples(frame);
    int stride = frame.linesize(0) / 2;
    int width = frame.width();
    int used = 0xff;
    for (int y = frame.height() - 1; y >= 0; y--) {
      for (int x = 0; x < width; x++) {
        used |= samples.get(y * stride + x) & 0xffff;
      }
    }
    return (Integer.SIZE - Integer.numberOfLeadingZeros(used) + 1) & ~1;
  }

  /** Sets how many bits of 16-bit grey reach from black to white. */
  public void setGreyBits(int bits) {
    greyBits = bits;
  }

  /** The decoder's frame, scaled if it has another size than the layout. */
  public Picture take(Decoder decoder, Layout layout) {
    return take(decoder.frame(), layout);
  }

  /** The same, but as the means of square blocks of this size if that takes just one pass. */
  public Picture take(Decoder decoder, Layout layout, int block) {
    AVFrame frame = decoder.frame();
    Orientation turn = layout.orientation;
    AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
    // Partial blocks are left out at the upright picture's right and bottom, and nowhere else.
    boolean aligned =
        (!turn.mirrorX() || layout.width() % block == 0)
            && (!turn.mirrorY() || layout.height() % block == 0);
    if (block == 1
        || !aligned
        || !layout.fits(frame)
        || !ShrunkenPlanes.canTake(frame, format, block)) {
      return take(frame, layout);
    }
    int bits = format.comp(0).depth();
    boolean full = frame.color_range() == avutil.AVCOL_RANGE_JPEG;
    if (planes == null || !planes.isFor(block, bits, full)) {
      planes = new ShrunkenPlanes(block, bits, full);
    }
    Plane cb = turn.apply(planes.chroma(frame, format, 1));
    Plane cr = turn.apply(planes.chroma(frame, format, 2));
    return new PlanarPicture(
        turn.apply(planes.luma(frame)), chroma(cb, cr, frame.colorspace(), full));
  }

  Picture take(AVFrame frame, Layout layout) {
    Orientation turn = layout.orientation;
    boolean fits = layout.fits(frame);
    if (fits && isDeepGrey(frame)) {
      return new PlanarPicture(turn.apply(deepGrey(frame)), null);
    }
    AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
    int notYuv = avutil.AV_PIX_FMT_FLAG_RGB | avutil.AV_PIX_FMT_FLAG_PAL;
    boolean rgb = (format.flags() & notYuv) != 0;
    boolean grey = !rgb && format.nb_components() < 3;
    int range = frame.color_range();
    boolean full =
        rgb || range == avutil.AVCOL_RANGE_JPEG || (grey && range != avutil.AVCOL_RANGE_MPEG);
    AVFrame planar = frame;
    if (!fits || rgb || !isPlanarBytes(frame, format)) {
      int target =
          grey
              ? avutil.AV_PIX_FMT_GRAY8
              : rgb ? avutil.AV_PIX_FMT_YUV444P : avutil.AV_PIX_FMT_YUV420P;
      planar = scaler.convert(frame, layout.storedWidth, layout.storedHeight, target, full);
    }
    Plane luma = Plane.of(planar, 0, 0, 0);
    if (!full) {
      luma.expandRange();
    }
    if ((frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0) {
      // The stamp is that of the earlier field.
      luma.keepField((frame.flags() & AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0 ? 0 : 1);
    }
    int space = rgb ? avutil.AVCOL_SPC_BT470BG : frame.colorspace();
    return new PlanarPicture(turn.apply(luma), grey ? null : chroma(planar, turn, space, full));
  }

  private static Supplier<PlanarPicture.Chroma> chroma(
      AVFrame frame, Orientation turn, int space, boolean full) {
    AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
    Plane cb = turn.apply(Plane.of(frame, 1, format.log2_chroma_w(), format.log2_chroma_h()));
    Plane cr = turn.apply(Plane.of(frame, 2, format.log2_chroma_w(), format.log2_chroma_h()));
    return chroma(cb, cr, space, full);
  }

  private static Supplier<PlanarPicture.Chroma> chroma(
      Plane cb, Plane cr, int space, boolean full) {
    double gain = full ? 1 : 255 / 224.0;
    PlanarPicture.Chroma chroma =
        switch (space) {
          case avutil.AVCOL_SPC_BT709 -> new PlanarPicture.Chroma(cb, cr, 0.2126, 0.0722, gain);
          case avutil.AVCOL_SPC_BT2020_NCL ->
              new PlanarPicture.Chroma(cb, cr, 0.2627, 0.0593, gain);
          default -> new PlanarPicture.Chroma(cb, cr, 0.299, 0.114, gain);
        };
    return () -> chroma;
  }

  /** Whether each channel is a plane of bytes, top row first, which can be copied as it is. */
  private static boolean isPlanarBytes(AVFrame frame, AVPixFmtDescriptor format) {
    for (int i = 0; i < format.nb_components(); i++) {
      AVComponentDescriptor channel = format.comp(i);
      if (channel.plane() != i
          || channel.depth() != 8
          || channel.step() != 1
          || frame.linesize(i) <= 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDeepGrey(AVFrame frame) {
    return frame.linesize(0) > 0
        && (frame.format() == avutil.AV_PIX_FMT_GRAY16BE
            || frame.format() == avutil.AV_PIX_FMT_GRAY16LE);
  }

  private static ShortBuffer samples(AVFrame frame) {
    boolean big = frame.format() == avutil.AV_PIX_FMT_GRAY16BE;
    return frame
        .data(0)
        .capacity((long) frame.linesize(0) * frame.height())
        .asByteBuffer()
        .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        .asShortBuffer();
  }

  private Plane deepGrey(AVFrame frame) {
    ShortBuffer samples = samples(frame);
    int stride = frame.linesize(0) / 2;
    int width = frame.width();
    int height = frame.height();
    byte[] bytes = new byte[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        bytes[y * width + x] =
            Plane.clamp((samples.get(y * stride + x) & 0xffff) >> (greyBits - 8));
      }
    }
    return new Plane(width, height, bytes);
  }

  @Override
  public void close() {
    scaler.close();
  }
}
