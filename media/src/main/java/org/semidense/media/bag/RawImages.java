package org.semidense.media.bag;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;
import org.semidense.media.ffmpeg.FrameLimit;
import org.semidense.media.ffmpeg.SampledPicture;

/** Makes pictures of the uncompressed images of one topic. */
final class RawImages {
  /** The order of the channels, or of a Bayer cell's four pixels, and the bits of each. */
  private static final Pattern CHANNELS =
      Pattern.compile("(mono|rgba?|bgra?|bayer_(?:rggb|bggr|gbrg|grbg))(8|16)");

  /** Cameras put 10 or 12 bits in 16. White is set by the most that any frame so far has used. */
  private int usedBits = 8;

  /** A picture whose colours stay in the message until they are asked for. */
  private record RawPicture(int width, int height, byte[] grey, @Nullable IntBinaryOperator colour)
      implements SampledPicture {
    @Override
    public boolean mayHaveColour() {
      return colour != null;
    }

    @Override
    public IntBinaryOperator colours() {
      return colour != null ? colour : (x, y) -> (grey[y * width + x] & 0xff) * 0x010101;
    }
  }

  Picture picture(ImageMessage image) {
    String encoding =
        switch (image.encoding()) {
          case "8uc1" -> "mono8";
          case "8uc3" -> "bgr8";
          case "8uc4" -> "bgra8";
          case "yuv422" -> "uyvy";
          case "yuv422_yuy2" -> "yuyv";
          default -> image.encoding();
        };
    if (encoding.equals("uyvy") || encoding.equals("yuyv")) {
      return of(image, yuv(samples(image, 2, 1), encoding, (int) image.width()), true);
    }
    Matcher parts = CHANNELS.matcher(encoding);
    if (!parts.matches()) {
      throw new BadInputException(
          image.topic().name()
              + " has the encoding "
              + TextFile.quote(image.encoding())
              + ". Convert it to mono, RGB, Bayer or YUV 4:2:2.");
    }
    String order = parts.group(1);
    int bytes = parts.group(2).equals("8") ? 1 : 2;
    if (order.equals("mono")) {
      IntBinaryOperator level = samples(image, 1, bytes);
      return of(image, (x, y) -> level.applyAsInt(x, y) * 0x010101, false);
    } else if (order.startsWith("bayer_")) {
      return of(image, bayer(samples(image, 1, bytes), order.substring(6), image), true);
    }
    IntBinaryOperator level = samples(image, order.length(), bytes);
    int red = order.indexOf('r');
    int stride = order.length();
    return of(
        image,
        (x, y) ->
            level.applyAsInt(stride * x + red, y) << 16
                | level.applyAsInt(stride * x + 1, y) << 8
                | level.applyAsInt(stride * x + 2 - red, y),
        true);
  }

  /** Grey is BT.601's luma, as in a JPEG. */
  private static Picture of(ImageMessage image, IntBinaryOperator colours, boolean coloured) {
    int width = (int) image.width();
    int height = (int) image.height();
    byte[] grey = new byte[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int rgb = colours.applyAsInt(x, y);
        int luma = 19595 * (rgb >> 16) + 38470 * (rgb >> 8 & 0xff) + 7471 * (rgb & 0xff);
        grey[y * width + x] = (byte) ((luma + (1 << 15)) >> 16);
      }
    }
    return new RawPicture(width, height, grey, coloured ? colours : null);
  }

  /** Gives the i-th sample of row y, from 0 to 255. */
  private IntBinaryOperator samples(ImageMessage image, int perPixel, int bytes) {
    FrameLimit.check(image.topic().name(), image.width(), image.height());
    long row = image.width() * perPixel * bytes;
    // Some publishers leave the step at 0.
    long stride = Math.max(row, image.step());
    ByteBuffer data = image.data();
    if (image.width() < 2
        || image.height() < 2
        || stride * (image.height() - 1) + row > data.limit()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "An image of %s has %d bytes, which cannot be %dx%d pixels of %s.",
              image.topic().name(),
              data.limit(),
              image.width(),
              image.height(),
              image.encoding()));
    }
    int step = (int) stride;
    if (bytes == 1) {
      return (i, y) -> data.get(y * step + i) & 0xff;
    }
    data.order(image.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int used = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int at = 0; at < row; at += 2) {
        used |= data.getChar(y * step + at);
      }
    }
    usedBits = Math.max(usedBits, (Integer.SIZE - Integer.numberOfLeadingZeros(used) + 1) & ~1);
    int shift = usedBits - 8;
    return (i, y) -> data.getChar(y * step + 2 * i) >> shift;
  }

  /** Two pixels share a U and a V. BT.601 with video's range, as cameras send it. */
  private static IntBinaryOperator yuv(IntBinaryOperator level, String order, int width) {
    int luma = order.indexOf('y');
    return (x, y) -> {
      int pair = 2 * (Math.min(x, width - 2) & ~1);
      int u = level.applyAsInt(pair + 1 - luma, y) - 128;
      int v = level.applyAsInt(pair + 3 - luma, y) - 128;
      int grey = 298 * (level.applyAsInt(2 * x + luma, y) - 16) + 128;
      return channel(grey + 409 * v) << 16
          | channel(grey - 100 * u - 208 * v) << 8
          | channel(grey + 516 * u);
    };
  }

  private static int channel(int times256) {
    return Math.max(0, Math.min(255, times256 >> 8));
  }

  /** Bilinear demosaicing: a missing colour is the mean of the nearest pixels that have it. */
  private static IntBinaryOperator bayer(IntBinaryOperator level, String cell, ImageMessage image) {
    int redX = cell.indexOf('r') % 2;
    int redY = cell.indexOf('r') / 2;
    return (x, y) -> {
      // Mirroring at the edges keeps each neighbour's colour.
      int left = Math.abs(x - 1);
      int up = Math.abs(y - 1);
      int right = x + 1 < image.width() ? x + 1 : left;
      int down = y + 1 < image.height() ? y + 1 : up;
      int own = level.applyAsInt(x, y);
      int across = level.applyAsInt(left, y) + level.applyAsInt(right, y);
      int along = level.applyAsInt(x, up) + level.applyAsInt(x, down);
      boolean redRow = y % 2 == redY;
      if (redRow != (x % 2 == redX)) {
        return pack(redRow, (across + 1) / 2, own, (along + 1) / 2);
      }
      int corners =
          level.applyAsInt(left, up)
              + level.applyAsInt(right, up)
              + level.applyAsInt(left, down)
              + level.applyAsInt(right, down);
      return pack(redRow, own, (across + along + 2) / 4, (corners + 2) / 4);
    };
  }

  private static int pack(boolean redRow, int ofRow, int green, int other) {
    return redRow ? ofRow << 16 | green << 8 | other : other << 16 | green << 8 | ofRow;
  }
}
