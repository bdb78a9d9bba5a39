package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** Decodes one coded picture from memory. */
final class StillDecoder {
  private StillDecoder() {}

  /** Says whether it could. {@code setup} is empty unless the codec keeps its parameters apart. */
  static boolean decode(int codecId, ByteBuffer setup, ByteBuffer data, AVFrame into) {
    AVCodec decoder = avcodec.avcodec_find_decoder(codecId);
    AVCodecContext codec = avcodec.avcodec_alloc_context3(decoder);
    AVPacket packet = avcodec.av_packet_alloc();
    try {
      if (!data.hasRemaining() || avcodec.av_new_packet(packet, data.remaining()) < 0) {
        return false;
      }
      fill(packet.data(), data);
      if (setup.hasRemaining()) {
        // The context frees it.
        BytePointer copy =
            new BytePointer(
                avutil.av_mallocz((long) setup.remaining() + avcodec.AV_INPUT_BUFFER_PADDING_SIZE));
        fill(copy, setup);
        codec.extradata(copy).extradata_size(setup.remaining());
      }
      codec.max_pixels((long) FrameLimit.MAX_SIDE * FrameLimit.MAX_SIDE).thread_count(1);
      return avcodec.avcodec_open2(codec, decoder, (AVDictionary) null) >= 0
          && avcodec.avcodec_send_packet(codec, packet) >= 0
          && avcodec.avcodec_send_packet(codec, null) >= 0
          && avcodec.avcodec_receive_frame(codec, into) >= 0;
    } finally {
      avcodec.av_packet_free(packet);
      avcodec.avcodec_free_context(codec);
    }
  }

  private static void fill(BytePointer memory, ByteBuffer bytes) {
    memory.capacity(bytes.remaining()).asByteBuffer().put(bytes.duplicate());
  }
}
