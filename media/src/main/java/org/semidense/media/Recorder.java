package org.semidense.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;

/** Keeps a live input's frames and stamps in an MP4 file, on a thread of its own. */
final class Recorder implements AutoCloseable {
  /** The frames that may wait hold this many pixels: 10 s of 640x480, for a busy start. */
  private static final int BACKLOG_PIXELS = 300 * 640 * 480;

  /** The recorder's unit of time is one frame, so this rate keeps stamps to a millisecond. */
  private static final int TICKS_A_SECOND = 1000;

  /** MPEG-4's quantiser, from 1 (finest) to 31. */
  private static final int QUANTISER = 2;

  private static final int FRAMES_A_FRAGMENT = 30;
  private static final long CLOSING_SECONDS = 30;

  private final Path file;
  private final Consumer<String> notes;
  private final FFmpegFrameRecorder encoder;
  private final ByteBuffer rgb;
  private final AtomicInteger skipped = new AtomicInteger();
  private final ExecutorService worker;
  private double firstStamp = Double.NaN;
  private long lastTick = -1;
  private volatile boolean failed;

  Recorder(Path file, int width, int height, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".mp4")) {
      throw new BadInputException("The recording " + file + " will be MP4. End its name in .mp4.");
    } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          file + " exists, and a recording replaces nothing. Choose another name.");
    }
    BlockingQueue<Runnable> backlog = new LinkedBlockingQueue<>(BACKLOG_PIXELS / (width * height));
    worker = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, backlog, Recorder::daemon);
    rgb = ByteBuffer.allocateDirect(3 * width * height);
    encoder = new FFmpegFrameRecorder(file.toAbsolutePath().toString(), width, height, 0);
    encoder.setFormat("mp4");
    encoder.setVideoCodec(avcodec.AV_CODEC_ID_MPEG4);
    encoder.setVideoQuality(QUANTISER);
    encoder.setFrameRate(TICKS_A_SECOND);
    encoder.setGopSize(FRAMES_A_FRAGMENT);
    // Fragments stay readable if the process is killed.
    encoder.setOption("movflags", "frag_keyframe+empty_moov");
    encoder.setOption("flush_packets", "1");
    try {
      Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
      // Unlike FFmpeg, this follows no link and fails if the name has been taken since.
      Files.createFile(file);
      encoder.start();
    } catch (IOException e) {
      throw new BadInputException(
          "The recording " + file + " cannot be written. Choose another place.", e);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "recording");
    thread.setDaemon(true);
    return thread;
  }

  /** Never waits: a frame for which there is no room is left out. */
  void add(InputFrame frame) {
    try {
      worker.execute(() -> write(frame));
    } catch (RejectedExecutionException e) {
      skipped.incrementAndGet();
    }
  }

  private void write(InputFrame frame) {
    if (failed) {
      return;
    }
    Picture picture = frame.picture();
    firstStamp = lastTick < 0 ? frame.timestamp() : firstStamp;
    lastTick =
        Math.max(lastTick + 1, Math.round((frame.timestamp() - firstStamp) * TICKS_A_SECOND));
    rgb.put(0, picture.rgb());
    try {
      encoder.setFrameNumber((int) lastTick);
      encoder.recordImage(
          picture.width(),
          picture.height(),
          Frame.DEPTH_UBYTE,
          3,
          3 * picture.width(),
          avutil.AV_PIX_FMT_RGB24,
          rgb);
    } catch (IOException e) {
      fail();
    }
  }

  private void fail() {
    if (!failed) {
      notes.accept(
          "The recording " + file + " stops early, as it cannot be written. Is the disk full?");
    }
    failed = true;
  }

  @Override
  public synchronized void close() {
    worker.shutdown();
    // A run that is stopped by an interrupt still finishes its recording.
    boolean interrupted = Thread.interrupted();
    try {
      if (worker.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        encoder.close();
        if (lastTick < 0) {
          // A run that never started leaves nothing in the way of the next.
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException e) {
      fail();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    int count = skipped.getAndSet(0);
    if (count > 0) {
      notes.accept(file + " lacks " + count + " frames, as recording could not keep up.");
    }
  }
}
