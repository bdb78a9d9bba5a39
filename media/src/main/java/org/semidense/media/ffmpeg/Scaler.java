package org.semidense.media.ffmpeg;

import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/** Converts frames to another size and pixel format, to the same bytes on every processor. */
final class Scaler implements AutoCloseable {
  private final AVFrame result = avutil.av_frame_alloc();
  private @Nullable SwsContext context;
  private int[] settings = {};

  /** The converted frame, valid until the next. It has the same range, which for RGB is full. */
  AVFrame convert(AVFrame frame, int width, int height, int format, boolean fullRange) {
    int range = fullRange ? 1 : 0;
    int[] wanted = {
      frame.width(), frame.height(), frame.format(), range, width, height, format, range
    };
    if (!Arrays.equals(wanted, settings)) {
      swscale.sws_freeContext(context);
      context = swscale.sws_alloc_context();
      String[] names = {
        "srcw", "srch", "src_format", "src_range", "dstw", "dsth", "dst_format", "dst_range"
      };
      for (int i = 0; i < names.length; i++) {
        avutil.av_opt_set_int(context, names[i], wanted[i], 0);
      }
      avutil.av_opt_set(context, "sws_flags", "bicubic+accurate_rnd+bitexact+full_chroma_inp", 0);
      avutil.av_frame_unref(result);
      result.width(width).height(height).format(format);
      if (swscale.sws_init_context(context, null, null) < 0
          || avutil.av_frame_get_buffer(result, 0) < 0) {
        throw new BadInputException(
            "Frames in the pixel format "
                + avutil.av_get_pix_fmt_name(frame.format()).getString()
                + " cannot be converted. Convert the input to H.264 or PNG.");
      }
      settings = wanted;
    }
    swscale.sws_scale(
        context,
        frame.data(),
        frame.linesize(),
        0,
        frame.height(),
        result.data(),
        result.linesize());
    return result;
  }

  @Override
  public void close() {
    if (context != null) {
      swscale.sws_freeContext(context);
    }
    avutil.av_frame_free(result);
  }
}
