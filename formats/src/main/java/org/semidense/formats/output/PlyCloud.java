package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.semidense.core.map.Keyframe;

/** Coloured points as binary PLY. */
public final class PlyCloud {
  private static final int POINT_BYTES = 3 * Float.BYTES + 3;

  private PlyCloud() {}

  public static void writeTracks(List<Tracks.Track> tracks, OutputStream out) throws IOException {
    writeHeader(tracks.size(), out);
    ByteBuffer buffer =
        ByteBuffer.allocate(tracks.size() * POINT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    tracks.forEach(it -> put(buffer, it.point().x(), it.point().y(), it.point().z(), it.rgb()));
    out.write(buffer.array());
  }

  private static void put(ByteBuffer buffer, double x, double y, double z, int rgb) {
    buffer.putFloat((float) x).putFloat((float) y).putFloat((float) z);
    buffer.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
  }

  private static void writeHeader(long count, OutputStream out) throws IOException {
    String header =
        """
        ply
        format binary_little_endian 1.0
        element vertex COUNT
        property float x
        property float y
        property float z
        property uchar red
        property uchar green
        property uchar blue
        end_header
        """
            .replace("COUNT", Long.toString(count));
    out.write(header.getBytes(StandardCharsets.US_ASCII));
  }

  /** cloud.ply, streamed a keyframe at a time. */
  public static void write(List<Keyframe> keyframes, OutputStream out) throws IOException {
    writeHeader(CloudPoints.count(keyframes), out);
    int most = keyframes.stream().mapToInt(keyframe -> keyframe.depth().size()).max().orElse(0);
    ByteBuffer buffer = ByteBuffer.allocate(most * POINT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Keyframe keyframe : keyframes) {
      CloudPoints.forEach(
          keyframe, keyframe.worldFromKeyframe(), 1, (x, y, z, rgb) -> put(buffer, x, y, z, rgb));
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
  }
}
