package org.semidense.formats.mapfile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.semidense.core.map.Keyframe;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.GraphFormat;

/** A Jazzer target: any bytes are refused with a message, or give a map that can be used. */
public final class MapFuzzer {
  static final int FIRST_CHUNK = 16;

  private MapFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    SavedMap saved;
    try {
      saved = read(withChecksums(bytes));
    } catch (BadInputException refused) {
      return;
    }
    byte[] written = SampleMaps.bytes(saved);
    if (!Arrays.equals(written, SampleMaps.bytes(read(written)))) {
      throw new AssertionError("The map changed on being saved again");
    }
    for (GraphFormat format : GraphFormat.values()) {
      format.write(saved.map(), Writer.nullWriter());
    }
    for (Keyframe keyframe : saved.map().keyframes()) {
      keyframe.image().rgb(keyframe.camera().width() - 1, keyframe.camera().height() - 1);
    }
    saved.map().frames().forEach(saved.map()::worldFromFrame);
  }

  static SavedMap read(byte[] bytes) throws IOException {
    return MapFile.read("walk.semidense", new ByteArrayInputStream(bytes));
  }

  /** A copy with every checksum made right, so that a change reaches the fields behind them. */
  static byte[] withChecksums(byte[] bytes) {
    ByteBuffer file = Chunk.littleEndian(bytes.clone());
    int at = FIRST_CHUNK;
    while (at + 12 <= bytes.length) {
      int length = file.getInt(at + 4);
      if (length < 0 || length > bytes.length - at - 12) {
        break;
      }
      CRC32 checksum = new CRC32();
      checksum.update(bytes, at, 8 + length);
      file.putInt(at + 8 + length, (int) checksum.getValue());
      at += 12 + length;
    }
    return file.array();
  }
}
