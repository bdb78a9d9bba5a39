package org.semidense.media.ffmpeg;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/**
 * A decoded image file. Its pixels count as square, as its aspect is only its print resolution's.
 */
public final class Still implements AutoCloseable {
  private static final int MAX_HEIF_BYTES = 256 << 20;

  private final AVFrame frame = avutil.av_frame_alloc();
  private Orientation orientation = Orientation.UPRIGHT;
  private OptionalDouble focalMillimetres = OptionalDouble.empty();

  private Still() {}

  public static Still open(Path file) {
    Ffmpeg.load();
    Still still = new Still();
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      in.mark(8);
      if (new String(in.readNBytes(8), StandardCharsets.ISO_8859_1).endsWith("ftyp")) {
        in.reset();
        still.readHeif(file.toString(), in.readNBytes(MAX_HEIF_BYTES));
      } else {
        still.readOther(file);
      }
      return still;
    } catch (IOException e) {
      still.close();
      throw TextFile.unreadable(file, e);
    } catch (RuntimeException e) {
      still.close();
      throw e;
    }
  }

  private void readHeif(String name, byte[] bytes) {
    try {
      HeifImage image = new HeifImage(name, bytes);
      image.decode(frame);
      orientation = image.orientation();
      focalMillimetres = image.equivalentFocalLength();
    } catch (NoSuchElementException
        | IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw new BadInputException(
          name + " is no whole HEIC photograph. Copy it again, or convert it to JPEG.", e);
    }
  }

  private void readOther(Path file) {
    try (Decoder decoder = Decoder.open(Address.image(file))) {
      avutil.av_frame_ref(frame, decoder.frame());
      orientation = Exif.orientation(file).orElseGet(decoder::orientation);
      focalMillimetres = decoder.equivalentFocalLength();
    }
  }

  public Pictures.Layout layout() {
    return new Pictures.Layout(frame.width(), frame.height(), orientation);
  }

  /** The bits that 16-bit grey uses, or 0 for another kind of image. */
  public int usedBits() {
    return Pictures.usedBits(frame);
  }

  /** The focal length that the metadata gives, in the millimetres of a 35 mm camera. */
  public OptionalDouble equivalentFocalLength() {
    return focalMillimetres;
  }

  public Picture picture(Pictures pictures, Pictures.Layout layout) {
    return pictures.take(frame, layout);
  }

  @Override
  public void close() {
    avutil.av_frame_free(frame);
  }
}
