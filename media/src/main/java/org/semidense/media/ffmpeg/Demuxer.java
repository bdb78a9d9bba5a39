package org.semidense.media.ffmpeg;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;

/** The packets of an input's video stream. */
final class Demuxer implements AutoCloseable {
  /** How long a live input may be silent before it counts as gone. */
  private static final long PATIENCE_SECONDS = 5;

  private static final int MAX_FAULTS_IN_A_ROW = 100;

  /** How much earlier than it declares a whole file may end, in seconds. */
  private static final double END_TOLERANCE = 0.5;

  private final Address address;
  private final AVFormatContext context = avformat.avformat_alloc_context();
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVIOInterruptCB.@Nullable Callback_Pointer watchdog;
  private final AVStream stream;
  private volatile long deadlineNanos;
  private boolean live;
  private double reachedSeconds;
  private int faults;

  Demuxer(Address address) {
    this.address = address;
    watchdog = address.kind() == Address.Kind.LIVE ? new Watchdog() : null;
    try {
      stream = open();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** FFmpeg asks this, again and again, while it waits for the network. */
  private final class Watchdog extends AVIOInterruptCB.Callback_Pointer {
    @Override
    public int call(Pointer unused) {
      return givenUp() ? 1 : 0;
    }
  }

  private boolean givenUp() {
    return watchdog != null
        && (System.nanoTime() - deadlineNanos > 0 || Thread.currentThread().isInterrupted());
  }

  /** Gives a live input this many times the usual patience, from now. */
  void expectFrame(int patience) {
    deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(patience * PATIENCE_SECONDS);
  }

  private AVStream open() {
    expectFrame(2);
    if (watchdog != null) {
      context.interrupt_callback().callback(watchdog);
    }
    if (!address.demuxer().isEmpty()) {
      // A device would otherwise wait for a frame without asking the watchdog.
      context.flags(context.flags() | AVFormatContext.AVFMT_FLAG_NONBLOCK);
    }
    if (address.compressed()) {
      context.video_codec_id(avcodec.AV_CODEC_ID_MJPEG);
    }
    // Probing may parse but not decode, as it would allocate frames of any size.
    avutil.av_opt_set(context, "codec_whitelist", "none", 0);
    AVInputFormat format =
        address.demuxer().isEmpty() ? null : avformat.av_find_input_format(address.demuxer());
    AVDictionary options = Ffmpeg.dictionary(address.options());
    int code;
    try (BytePointer url = new BytePointer(address.url(), StandardCharsets.UTF_8)) {
      code = avformat.avformat_open_input(context, url, format, options);
    }
    avutil.av_dict_free(options);
    if (code < 0) {
      throw unopened(code);
    }
    AVStream video = largestVideo();
    live = address.kind() == Address.Kind.LIVE && !isServedFile(video);
    if (video == null || (address.kind() != Address.Kind.IMAGE && !live && !isFormat("mov"))) {
      avformat.avformat_find_stream_info(context, (PointerPointer<?>) null);
      video = largestVideo();
    }
    if (video == null) {
      throw new BadInputException(address.name() + " has no video in it. Is it sound alone?");
    }
    return video;
  }

  /**
   * Whether HTTP serves something that has an end. A camera's MP4 fragments and a relayed stream
   * may declare a duration too, so it takes a length, a whole index, or a playlist that is closed.
   */
  private boolean isServedFile(@Nullable AVStream video) {
    if (!address.url().startsWith("http") || context.pb() == null || isFormat("mpjpeg")) {
      return false;
    } else if (isFormat("hls") || isFormat("dash")) {
      return context.duration() > 0;
    }
    return avformat.avio_size(context.pb()) > 0
        || (isFormat("mov") && video != null && video.nb_frames() > 0);
  }

  boolean isLive() {
    return live;
  }

  /** Whether a served file's connection has failed. */
  private boolean brokeOff() {
    return watchdog != null
        && !live
        && (givenUp() || (context.pb().error() < 0 && context.pb().error() != avutil.AVERROR_EOF));
  }

  private BadInputException unopened(int code) {
    String cause = code == avutil.AVERROR_EXIT ? "No answer" : Ffmpeg.describe(code);
    return new BadInputException(
        address.name()
            + switch (address.kind()) {
              case VIDEO ->
                  " is not a video that can be read. It is another kind of file, or its recording"
                      + " or copy was broken off before the index was written. Check that a player"
                      + " shows it.";
              case IMAGE ->
                  " is not an image that can be read. Use PNG, JPEG, HEIC, TIFF, BMP, PNM or WebP.";
              case LIVE ->
                  " cannot be opened: "
                      + cause
                      + ". Check that the camera is on, allowed, and not in use.";
            });
  }

  /** Leaves out cover pictures. Of streams of one size, the first. */
  private @Nullable AVStream largestVideo() {
    AVStream best = null;
    long mostPixels = -1;
    for (int i = 0; i < context.nb_streams(); i++) {
      AVStream candidate = context.streams(i);
      AVCodecParameters codec = candidate.codecpar();
      long pixels = (long) codec.width() * codec.height();
      if (codec.codec_type() == avutil.AVMEDIA_TYPE_VIDEO
          && (candidate.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0
          && pixels > mostPixels) {
        best = candidate;
        mostPixels = pixels;
      }
    }
    return best;
  }

  /** The next packet, valid until the one after it, or null at the end. */
  @Nullable AVPacket next() {
    int faultsInARow = 0;
    while (faultsInARow < MAX_FAULTS_IN_A_ROW && !givenUp()) {
      avcodec.av_packet_unref(packet);
      int code = avformat.av_read_frame(context, packet);
      if (code == avutil.AVERROR_EOF) {
        break;
      } else if (code == avutil.AVERROR_EAGAIN() && watchdog != null) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
      } else if (code < 0) {
        faults++;
        faultsInARow++;
      } else {
        noteProgress();
        if (packet.stream_index() == stream.index()) {
          faults += (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0 ? 1 : 0;
          return packet;
        }
      }
    }
    if (brokeOff()) {
      throw new BadInputException(
          address.name() + " broke off before its end. Try again, or download it first.");
    }
    return null;
  }

  private void noteProgress() {
    if (packet.pts() != avutil.AV_NOPTS_VALUE) {
      double tick = avutil.av_q2d(context.streams(packet.stream_index()).time_base());
      reachedSeconds = Math.max(reachedSeconds, (packet.pts() + packet.duration()) * tick);
    }
  }

  /** Goes to the last keyframe before a time in the stream's ticks, if there is an index. */
  boolean seek(long ticks) {
    return (isFormat("mov") || isFormat("matroska"))
        && avformat.av_seek_frame(context, stream.index(), ticks, avformat.AVSEEK_FLAG_BACKWARD)
            >= 0;
  }

  boolean isFormat(String name) {
    return context.iformat().name().getString().startsWith(name);
  }

  /** The length that the file declares, in seconds, or 0. */
  double seconds() {
    return stream.duration() > 0
        ? stream.duration() * avutil.av_q2d(stream.time_base())
        : Math.max(0, context.duration()) / (double) avutil.AV_TIME_BASE;
  }

  /** After the last packet, whether the file declared more. */
  boolean endedEarly() {
    return reachedSeconds > 0
        && context.duration_estimation_method() != avformat.AVFMT_DURATION_FROM_BITRATE
        && reachedSeconds < seconds() - END_TOLERANCE;
  }

  int faults() {
    return faults;
  }

  AVStream stream() {
    return stream;
  }

  AVFormatContext context() {
    return context;
  }

  @Override
  public void close() {
    avcodec.av_packet_free(packet);
    avformat.avformat_close_input(context);
    if (watchdog != null) {
      watchdog.close();
    }
  }
}
