package org.semidense.media.bag;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/** Unpacks a stream. Damage is an IOException, whatever the library throws for it. */
final class Decompressor extends InputStream {
  private static final byte[] ZSTD_MAGIC = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd};

  private final Opener opener;
  private @Nullable InputStream in;

  /** A library reads as it opens. That waits for the first read, so that all damage shows there. */
  private interface Opener {
    InputStream open() throws IOException;
  }

  private Decompressor(Opener opener) {
    this.opener = opener;
  }

  /** For a compression by its name in a chunk. Messages call the file {@code name}. */
  static InputStream open(String name, String compression, InputStream packed) {
    return switch (compression) {
      case "", "none" -> packed;
      case "bz2" -> new Decompressor(() -> new BZip2CompressorInputStream(packed));
      case "lz4" -> new Decompressor(() -> new FramedLZ4CompressorInputStream(packed, true));
      case "zstd" -> new Decompressor(() -> new ZstdInputStream(packed));
      default ->
          throw new BadInputException(
              name
                  + " is compressed with "
                  + TextFile.quote(compression)
                  + ", and only bz2, lz4 and zstd are read. Convert it to one of those.");
    };
  }

  static boolean isZstd(byte[] start) {
    return start.length >= 4 && Arrays.equals(start, 0, 4, ZSTD_MAGIC, 0, 4);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      in = in == null ? opener.open() : in;
      return in.read(into, offset, length);
    } catch (RuntimeException e) {
      throw new IOException("its compressed data are broken", e);
    }
  }
}
