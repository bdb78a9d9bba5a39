package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.text.Numbers;
import org.semidense.formats.text.TextFile;

/** Each keyframe's depth map as PFM, beside its image, with a table of poses and cameras. */
public final class DepthExport {
  private static final String TABLE_HEADER = "# name map fx fy cx cy t tx ty tz qx qy qz qw\n";

  private DepthExport() {}

  /** Writes into the folder, which is made if need be. */
  public static void write(MapSnapshot map, Path folder, SafeWriter writer) {
    if (!TextFile.holds(folder.resolve("depths.txt"), TABLE_HEADER)) {
      KeyframeFiles.refuseOthersImages(map, folder);
    }
    AtomicFiles.prepareFolder(folder);
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    for (Keyframe keyframe : map.keyframes()) {
      files.put(
          folder.resolve(KeyframeFiles.name(keyframe, ".pfm")), out -> writePfm(keyframe, out));
      files.put(
          folder.resolve(KeyframeFiles.name(keyframe, ".png")),
          out -> KeyframeFiles.writeImage(keyframe, out));
    }
    files.put(folder.resolve("depths.txt"), AtomicFiles.text(out -> writeTable(map, out)));
    writer.writeAll(files, List.of());
  }

  /**
   * Depths along z in the world's units, 0 where none is reliable. PFM starts at the bottom row.
   */
  private static void writePfm(Keyframe keyframe, OutputStream out) throws IOException {
    int width = keyframe.camera().width();
    int height = keyframe.camera().height();
    ByteBuffer values =
        ByteBuffer.allocate(Float.BYTES * width * height).order(ByteOrder.LITTLE_ENDIAN);
    DepthMap depth = keyframe.depth();
    for (int entry = 0; entry < depth.size(); entry++) {
      if (depth.isReliable(entry)) {
        int at = (height - 1 - depth.pixel(entry) / width) * width + depth.pixel(entry) % width;
        double z = keyframe.worldFromKeyframe().scale() / depth.inverseDepth(entry);
        values.putFloat(Float.BYTES * at, (float) z);
      }
    }
    out.write(("Pf\n" + width + " " + height + "\n-1.0\n").getBytes(StandardCharsets.US_ASCII));
    out.write(values.array());
  }

  private static void writeTable(MapSnapshot map, Writer out) throws IOException {
    out.write(TABLE_HEADER);
    for (Keyframe keyframe : map.keyframes()) {
      Pinhole camera = keyframe.camera();
      out.write(KeyframeFiles.name(keyframe, " ") + keyframe.map());
      out.write(Numbers.spaced(camera.fx(), camera.fy(), camera.cx(), camera.cy()) + " ");
      out.write(TumFiles.line(keyframe.timestamp(), keyframe.worldFromKeyframe().rigid()));
    }
  }
}
