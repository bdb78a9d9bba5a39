package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.semidense.core.map.Keyframe;

/** cloud.ply, streamed a keyframe at a time. */
final class PlyCloud {
  private static final int POINT_BYTES = 3 * Float.BYTES + 3;

  private PlyCloud() {}

  static void write(List<Keyframe> keyframes, OutputStream out) throws IOException {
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
            .replace("COUNT", Long.toString(CloudPoints.count(keyframes)));
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    int most = keyframes.stream().mapToInt(keyframe -> keyframe.depth().size()).max().orElse(0);
    ByteBuffer buffer = ByteBuffer.allocate(most * POINT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Keyframe keyframe : keyframes) {
      CloudPoints.forEach(
          keyframe,
          keyframe.worldFromKeyframe(),
          1,
          (x, y, z, rgb) -> {
            buffer.putFloat((float) x).putFloat((float) y).putFloat((float) z);
            buffer.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
          });
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
  }
}
