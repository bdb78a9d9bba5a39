package org.semidense.media.ffmpeg;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.avutil.AVSphericalMapping;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.IntPointer;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Decimals;

/** Steps through the frames of a video, a camera or one image. It starts on the first frame. */
public final class Decoder implements AutoCloseable {
  /** Up to this size one thread keeps well ahead of tracking, and costs least. */
  private static final int SINGLE_THREAD_PIXELS = 1280 * 720;

  private static final int THREADS = 4;
  private static final double USUAL_RATE = 30;

  /** Some formats declare the rate of their clock in place of that of their frames. */
  private static final double MAX_RATE = 1000;

  private final Address address;
  private final Demuxer demuxer;
  private final AVFrame frame = avutil.av_frame_alloc();
  private final AVCodecContext codec;
  private long firstTicks = avutil.AV_NOPTS_VALUE;
  private boolean drained;
  private int faults;

  private Decoder(Address address) {
    this.address = address;
    demuxer = new Demuxer(address);
    codec = avcodec.avcodec_alloc_context3(null);
  }

  public static Decoder open(Address address) {
    Ffmpeg.load();
    Decoder decoder = new Decoder(address);
    if (decoder.start()) {
      return decoder;
    }
    if (address.kind() != Address.Kind.LIVE) {
      FrameLimit.checkLog(
          address.name(),
          Ffmpeg.logOf(
              () -> {
                Decoder again = new Decoder(address);
                if (again.start()) {
                  again.close();
                }
              }));
    }
    throw new BadInputException(
        address.name() + " gives no frame that can be decoded. Check that a player shows it.");
  }

  /** Decodes the first frame, or closes. */
  private boolean start() {
    boolean started = false;
    try {
      openCodec();
      // A stream may be joined long before its next keyframe.
      started = advance(3);
      return started;
    } finally {
      if (!started) {
        close();
      }
    }
  }

  private void openCodec() {
    AVCodecParameters parameters = demuxer.stream().codecpar();
    FrameLimit.check(address.name(), parameters.width(), parameters.height());
    AVCodec decoder = avcodec.avcodec_find_decoder(parameters.codec_id());
    avcodec.avcodec_parameters_to_context(codec, parameters);
    codec.pkt_timebase(demuxer.stream().time_base());
    codec.max_pixels((long) FrameLimit.MAX_SIDE * FrameLimit.MAX_SIDE);
    // Threads that work on several frames would delay a live one.
    boolean large = parameters.width() * parameters.height() > SINGLE_THREAD_PIXELS;
    codec.thread_count(large && address.kind() != Address.Kind.IMAGE && !isLive() ? THREADS : 1);
    if (decoder == null || avcodec.avcodec_open2(codec, decoder, (AVDictionary) null) < 0) {
      throw new BadInputException(
          address.name()
              + " cannot be decoded (its codec is "
              + avcodec.avcodec_get_name(parameters.codec_id()).getString()
              + "). Check that a player shows it, and convert it to H.264.");
    }
  }

  /**
   * For frames that will be shrunken, which hides the edges of the codec's blocks. They are left
   * unsmoothed in each frame that no other is predicted from.
   */
  public void spareSmoothing() {
    codec.skip_loop_filter(avcodec.AVDISCARD_NONREF);
  }

  /** Moves to the next frame, over any damage. False at the end. */
  public boolean advance() {
    // A file is worth a longer wait for a slow server than a camera is.
    return advance(isLive() ? 1 : 6);
  }

  private boolean advance(int patience) {
    demuxer.expectFrame(patience);
    int failures = 0;
    while (true) {
      int code = avcodec.avcodec_receive_frame(codec, frame);
      if (code >= 0) {
        FrameLimit.check(address.name(), frame.width(), frame.height());
        boolean corrupt = (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0;
        faults += corrupt || frame.decode_error_flags() != 0 ? 1 : 0;
        firstTicks =
            firstTicks == avutil.AV_NOPTS_VALUE ? frame.best_effort_timestamp() : firstTicks;
        return true;
      } else if (code == avutil.AVERROR_EOF || (drained && ++failures > THREADS)) {
        return false;
      }
      faults += code == avutil.AVERROR_EAGAIN() ? 0 : 1;
      if (!drained) {
        feed();
      }
    }
  }

  private void feed() {
    AVPacket packet = demuxer.next();
    drained = packet == null;
    // The decoder would take an empty packet for the end.
    if (packet == null || packet.size() > 0) {
      faults += avcodec.avcodec_send_packet(codec, packet) < 0 ? 1 : 0;
    }
  }

  /** The frame's own stamp, in seconds after the first frame's. NaN where it has none. */
  public double seconds() {
    long ticks = frame.best_effort_timestamp();
    AVRational tick = demuxer.stream().time_base();
    return ticks == avutil.AV_NOPTS_VALUE
        ? Double.NaN
        : (double) (ticks - firstTicks) * tick.num() / tick.den();
  }

  /** Skips to a keyframe at or before this stamp, where the file has an index. */
  public void skipTowards(double seconds) {
    double ticks = firstTicks + seconds / avutil.av_q2d(demuxer.stream().time_base());
    if (firstTicks != avutil.AV_NOPTS_VALUE && demuxer.seek((long) ticks)) {
      avcodec.avcodec_flush_buffers(codec);
      drained = false;
    }
  }

  /** Whether frames come at the source's own pace. A file behind an http address does not. */
  public boolean isLive() {
    return demuxer.isLive();
  }

  /** Whether the format has no stamps, so that FFmpeg makes them up. */
  public boolean lacksStamps() {
    return (demuxer.context().iformat().flags() & avformat.AVFMT_NOTIMESTAMPS) != 0
        || demuxer.isFormat("mpjpeg")
        || demuxer.isFormat("jpeg_pipe");
  }

  /** Frames a second, on average. */
  public double rate() {
    double declared = avutil.av_q2d(demuxer.stream().avg_frame_rate());
    double coded = avutil.av_q2d(codec.framerate());
    double rate =
        declared > 0 && declared <= MAX_RATE && !(lacksStamps() && coded > 0) ? declared : coded;
    return rate > 0 && rate <= MAX_RATE ? rate : USUAL_RATE;
  }

  /** The length that the file declares, in seconds, or 0. */
  public double duration() {
    return demuxer.seconds();
  }

  /** Whether any data so far could not be read or decoded. */
  public boolean isDamaged() {
    return faults + demuxer.faults() > 0;
  }

  /** After the last frame, whether the file declared more. */
  public boolean endedEarly() {
    return demuxer.endedEarly();
  }

  /** The focal length that the metadata gives, in the millimetres of a 35 mm camera. */
  public OptionalDouble equivalentFocalLength() {
    Stream<String> ofTracks =
        address.file().filter(file -> demuxer.isFormat("mov")).stream()
            .flatMap(file -> TrackTags.lookUp(file, "35mm").stream());
    return Stream.concat(
            Stream.of(frame.metadata(), demuxer.stream().metadata(), demuxer.context().metadata())
                .flatMap(tags -> Ffmpeg.lookUp(tags, "35mm").stream()),
            ofTracks)
        .mapToDouble(text -> Decimals.parse(text.replace("mm", "").strip()))
        .filter(millimetres -> millimetres >= 8 && millimetres <= 1000)
        .findFirst();
  }

  /**
   * Whether the metadata say that the frames are a sphere or half of one, unrolled or on a cube.
   */
  public boolean isSpherical() {
    AVCodecParameters stream = demuxer.stream().codecpar();
    AVPacketSideData mapping =
        avcodec.av_packet_side_data_get(
            stream.coded_side_data(), stream.nb_coded_side_data(), avcodec.AV_PKT_DATA_SPHERICAL);
    return mapping != null
        && new AVSphericalMapping(mapping.data()).projection()
            <= avutil.AV_SPHERICAL_HALF_EQUIRECTANGULAR;
  }

  /** How the frame has to be turned to stand upright. */
  public Orientation orientation() {
    AVFrameSideData matrix =
        avutil.av_frame_get_side_data(frame, avutil.AV_FRAME_DATA_DISPLAYMATRIX);
    if (matrix != null) {
      int[] values = new int[9];
      new IntPointer(matrix.data()).get(values);
      return Orientation.ofDisplayMatrix(values);
    }
    return Ffmpeg.lookUp(frame.metadata(), "orientation")
        .map(Orientation::ofExif)
        .orElse(Orientation.UPRIGHT);
  }

  /** The width that makes the frame's pixels square, before it is turned. */
  int squareWidth() {
    double aspect =
        avutil.av_q2d(
            avformat.av_guess_sample_aspect_ratio(demuxer.context(), demuxer.stream(), frame));
    boolean stretch = aspect >= 0.25 && aspect <= 4;
    int width = stretch ? (int) Math.max(1, Math.round(frame.width() * aspect)) : frame.width();
    FrameLimit.check(address.name(), width, frame.height());
    return width;
  }

  AVFrame frame() {
    return frame;
  }

  @Override
  public void close() {
    avutil.av_frame_free(frame);
    avcodec.avcodec_free_context(codec);
    demuxer.close();
  }
}
