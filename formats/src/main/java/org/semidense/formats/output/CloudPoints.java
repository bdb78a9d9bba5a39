package org.semidense.formats.output;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;

/** Walks a keyframe's reliable depths as coloured points, without allocating. */
public final class CloudPoints {
  /** Takes a point and its colour as 0xRRGGBB. */
  @FunctionalInterface
  public interface Sink {
    void accept(double x, double y, double z, int rgb);
  }

  private CloudPoints() {}

  /** How many points these keyframes give to the cloud. */
  static long count(List<Keyframe> keyframes) {
    return keyframes.stream().mapToLong(k -> k.depth().reliableCount()).sum();
  }

  /** The step through the depth entries that visits at most about this many. */
  public static int stride(List<Keyframe> keyframes, int entries) {
    return 1 + (int) (keyframes.stream().mapToLong(k -> k.depth().size()).sum() / entries);
  }

  /** Hands over the reliable ones among every {@code stride}th entry, in the target's frame. */
  public static void forEach(Keyframe keyframe, Sim3 targetFromKeyframe, int stride, Sink sink) {
    DepthMap.Entries depth = keyframe.depth().entries();
    int[] pixels = depth.pixels();
    IntBinaryOperator colours = keyframe.image().colours();
    Pinhole camera = keyframe.camera();
    double[] r = targetFromKeyframe.rotation().matrix();
    Vec3 t = targetFromKeyframe.translation();
    double perColumn = 1 / camera.fx();
    int row = -1;
    int rowEnd = 0;
    double y = 0;
    for (int entry = 0; entry < pixels.length; entry += stride) {
      if (!depth.isReliable(entry)) {
        continue;
      }
      int pixel = pixels[entry];
      if (pixel >= rowEnd) {
        row = pixel / camera.width();
        rowEnd = (row + 1) * camera.width();
        y = (row - camera.cy()) / camera.fy();
      }
      int column = pixel - rowEnd + camera.width();
      double x = (column - camera.cx()) * perColumn;
      double z = targetFromKeyframe.scale() / depth.inverseDepth(entry);
      sink.accept(
          (r[0] * x + r[1] * y + r[2]) * z + t.x(),
          (r[3] * x + r[4] * y + r[5]) * z + t.y(),
          (r[6] * x + r[7] * y + r[8]) * z + t.z(),
          colours.applyAsInt(column, row));
    }
  }
}
