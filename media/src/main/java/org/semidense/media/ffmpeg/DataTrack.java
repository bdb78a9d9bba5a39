package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;

/** Reads a track of data beside a video, without reading the video. */
public final class DataTrack {
  /** In bytes. A larger packet is passed over. */
  private static final int LARGEST = 16 << 20;

  /** Takes a packet, which covers {@code seconds} from {@code start} after the first frame. */
  public interface Packets {
    void accept(ByteBuffer data, double start, double seconds);
  }

  private DataTrack() {}

  /**
   * Reads the first track with this tag of four letters, up to its end or its first fault.
   *
   * @return the video's length in seconds
   */
  public static double read(Path file, String tag, Packets packets) {
    int code =
        Integer.reverseBytes(ByteBuffer.wrap(tag.getBytes(StandardCharsets.US_ASCII)).getInt());
    try (Demuxer demuxer = new Demuxer(Address.video(file))) {
      AVFormatContext context = demuxer.context();
      AVStream track = null;
      for (int i = 0; i < context.nb_streams(); i++) {
        AVStream stream = context.streams(i);
        if (track == null && stream.codecpar().codec_tag() == code) {
          track = stream;
        } else {
          stream.discard(avcodec.AVDISCARD_ALL);
        }
      }
      if (track != null) {
        read(context, track, packets);
      }
      return demuxer.seconds();
    }
  }

  private static void read(AVFormatContext context, AVStream track, Packets packets) {
    double tick = avutil.av_q2d(track.time_base());
    AVPacket packet = avcodec.av_packet_alloc();
    try {
      while (avformat.av_read_frame(context, packet) >= 0) {
        if (packet.stream_index() == track.index()
            && packet.size() > 0
            && packet.size() <= LARGEST
            && packet.pts() != avutil.AV_NOPTS_VALUE) {
          byte[] data = new byte[packet.size()];
          packet.data().get(data);
          packets.accept(ByteBuffer.wrap(data), packet.pts() * tick, packet.duration() * tick);
        }
        avcodec.av_packet_unref(packet);
      }
    } finally {
      avcodec.av_packet_free(packet);
    }
  }
}
