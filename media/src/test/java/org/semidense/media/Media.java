package org.semidense.media;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.semidense.core.image.InputFrame;
import org.semidense.media.ffmpeg.Ffmpeg;

/** Makes small videos and images, and reads inputs to their end. */
public final class Media {
  static final int WIDTH = 64;
  static final int HEIGHT = 48;

  /** A grey level for each place and frame. */
  @FunctionalInterface
  interface Levels {
    int at(int x, int y, int frame);
  }

  /** All that an input gave. The source is closed. */
  public record Played(FrameSource source, List<InputFrame> frames, List<String> notes) {
    double[] stamps() {
      return frames.stream().mapToDouble(InputFrame::timestamp).toArray();
    }

    int grey(int frame, int x, int y) {
      return frames.get(frame).picture().grey()[y * source.width() + x] & 0xff;
    }
  }

  private Media() {}

  /** As with --live. */
  public static SourceOptions live() {
    return options(true, Optional.empty());
  }

  static SourceOptions masked(Path image) {
    return options(false, Optional.of(image));
  }

  private static SourceOptions options(boolean live, Optional<Path> mask) {
    return new SourceOptions(
        0,
        Double.POSITIVE_INFINITY,
        OptionalDouble.empty(),
        Optional.empty(),
        live,
        Optional.empty(),
        mask,
        InputChoice.NONE);
  }

  public static Played play(Object input) {
    return play(input, SourceOptions.defaults());
  }

  static Played play(Object input, SourceOptions options) {
    List<String> notes = Collections.synchronizedList(new ArrayList<>());
    try (FrameSource source = Sources.open(input.toString(), options, notes::add)) {
      return new Played(
          source, Stream.generate(source::next).takeWhile(Objects::nonNull).toList(), notes);
    }
  }

  /** Uncompressed video at 10 frames a second, with the luma given and no colour. */
  static Path raw(Path file, int width, int height, String tags, int frames, Levels luma)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(
        ("YUV4MPEG2 W" + width + " H" + height + " F10:1 " + tags + "\n")
            .getBytes(StandardCharsets.US_ASCII));
    boolean deep = tags.contains("p10");
    int chroma = 2 * ((width + 1) / 2) * ((height + 1) / 2);
    for (int frame = 0; frame < frames; frame++) {
      out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
      for (int i = 0; i < width * height + chroma; i++) {
        int level = i < width * height ? luma.at(i % width, i / width, frame) : 128;
        out.write(
            deep
                ? new byte[] {(byte) (level << 2), (byte) (level >> 6)}
                : new byte[] {(byte) level});
      }
    }
    return Files.write(file, out.toByteArray());
  }

  /** Compressed video with a frame at each of these twentieths of a second. The top left is red. */
  static Path encoded(Path file, IntStream ticks, Consumer<FFmpegFrameRecorder> settings)
      throws IOException {
    Ffmpeg.load();
    try (FFmpegFrameRecorder recorder =
        new FFmpegFrameRecorder(file.toString(), WIDTH, HEIGHT, 0)) {
      recorder.setVideoCodec(avcodec.AV_CODEC_ID_MPEG4);
      recorder.setVideoQuality(2);
      recorder.setFrameRate(20);
      recorder.setGopSize(10);
      settings.accept(recorder);
      recorder.start();
      ByteBuffer rgb = ByteBuffer.allocateDirect(3 * WIDTH * HEIGHT);
      for (int tick : ticks.toArray()) {
        for (int i = 0; i < rgb.capacity(); i++) {
          boolean corner = i / 3 % WIDTH < 16 && i / 3 / WIDTH < 16;
          rgb.put(i, (byte) (corner ? (i % 3 == 0 ? 220 : 30) : 100 + tick));
        }
        recorder.setFrameNumber(tick);
        recorder.recordImage(
            WIDTH, HEIGHT, Frame.DEPTH_UBYTE, 3, 3 * WIDTH, avutil.AV_PIX_FMT_RGB24, rgb);
      }
    }
    return file;
  }

  /** A grey image, of 16 bits if its first pixel needs them, in the format of its extension. */
  static Path image(Path file, int width, int height, Levels level) throws IOException {
    int type =
        level.at(0, 0, 0) > 255 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY;
    BufferedImage image = new BufferedImage(width, height, type);
    for (int i = 0; i < width * height; i++) {
      image.getRaster().setSample(i % width, i / width, 0, level.at(i % width, i / width, 0));
    }
    Files.createDirectories(file.getParent());
    ImageIO.write(
        image, file.toString().replaceAll(".*\\.", "").toLowerCase(Locale.ROOT), file.toFile());
    return file;
  }

  static Path image(Path file, int level) throws IOException {
    return image(file, WIDTH, HEIGHT, (x, y, frame) -> level);
  }
}
