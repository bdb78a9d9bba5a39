package org.semidense.media;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.formats.imu.GoProTrack;
import org.semidense.formats.imu.SourceImu;
import org.semidense.media.ffmpeg.DataTrack;

/** Finds the IMU inside a GoPro's video files. */
final class GoProVideo {
  /** Where an MP4 file keeps the camera's settings. FFmpeg passes over them. */
  private static final List<String> SETTINGS_BOX = List.of("moov", "udta", "GPMF");

  private static final int MOST_BOXES = 1000;
  private static final int MOST_SETTINGS_BYTES = 1 << 20;

  private GoProVideo() {}

  /** Of files that follow one another. Empty for any other camera's. */
  static Optional<SourceImu> imu(
      String name, List<Path> files, boolean turned, Consumer<String> notes) {
    GoProTrack track = new GoProTrack(name);
    double elapsed = 0;
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        return Optional.empty(); // A pipe cannot be read twice.
      }
      double before = elapsed;
      settings(file).ifPresent(payload -> track.add(payload, before, 0));
      elapsed +=
          DataTrack.read(
              file,
              "gpmd",
              (payload, start, seconds) -> track.add(payload, before + start, seconds));
    }
    return track.imu(turned, notes);
  }

  private static Optional<ByteBuffer> settings(Path file) {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long end = in.length();
      for (String box : SETTINGS_BOX) {
        end = enter(in, box, end);
      }
      if (end < 0) {
        return Optional.empty();
      }
      byte[] payload = new byte[(int) Math.min(MOST_SETTINGS_BYTES, end - in.getFilePointer())];
      in.readFully(payload);
      return Optional.of(ByteBuffer.wrap(payload));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Goes on into the first box with this name, and returns where that ends, or -1. */
  private static long enter(RandomAccessFile in, String name, long end) throws IOException {
    byte[] letters = new byte[4];
    for (int count = 0; count < MOST_BOXES && in.getFilePointer() + 8 <= end; count++) {
      long start = in.getFilePointer();
      long size = Integer.toUnsignedLong(in.readInt());
      in.readFully(letters);
      size = size == 1 ? in.readLong() : size;
      if (size < in.getFilePointer() - start || size > end - start) {
        break;
      } else if (new String(letters, StandardCharsets.ISO_8859_1).equals(name)) {
        return start + size;
      }
      in.seek(start + size);
    }
    return -1;
  }
}
