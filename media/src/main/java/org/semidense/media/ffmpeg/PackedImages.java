package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;

/** Decodes the images of one camera from the bytes of their files. */
public final class PackedImages implements AutoCloseable {
  private final Pictures pictures;
  private int greyBits;

  public PackedImages() {
    Ffmpeg.load();
    pictures = new Pictures();
  }

  /** The image as it is stored, since a robot's calibration knows nothing of EXIF's orientation. */
  public Picture picture(String name, ByteBuffer file) {
    int codec = codecOf(name, file);

    AVFrame frame = avutil.av_frame_alloc();
    try {
      if (!StillDecoder.decode(codec, ByteBuffer.allocate(0), file, frame)) {
        throw new BadInputException(
            name + " is damaged, or has more than " + FrameLimit.MAX_SIDE + " pixels a side.");
      }
      FrameLimit.check(name, frame.width(), frame.height());
      greyBits = Math.max(greyBits, Pictures.usedBits(frame));
      pictures.setGreyBits(greyBits);
      return pictures.take(
          frame, new Pictures.Layout(frame.width(), frame.height(), Orientation.UPRIGHT));
    } finally {
      avutil.av_frame_free(frame);
    }
  }

  private static int codecOf(String name, ByteBuffer file) {
    String start =
        StandardCharsets.ISO_8859_1.decode(file.slice(0, Math.min(4, file.limit()))).toString();
    return switch (start) {
      case "\u0089PNG" -> avcodec.AV_CODEC_ID_PNG;
      case "RIFF" -> avcodec.AV_CODEC_ID_WEBP;
      case "II*\0", "MM\0*" -> avcodec.AV_CODEC_ID_TIFF;
      default -> {
        if (!start.startsWith("\u00ff\u00d8")) {
          throw new BadInputException(name + " is no JPEG, PNG, TIFF or WebP. Convert it to one.");
        }
        yield avcodec.AV_CODEC_ID_MJPEG;
      }
    };
  }

  @Override
  public void close() {
    pictures.close();
  }
}
