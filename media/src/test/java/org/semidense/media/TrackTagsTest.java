package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackTagsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, 3236", "21, 0000001a", "23, 41d00000"})
  void anIphonesFocalLengthIsReadFromItsVideoTrack(int kind, String hex) throws IOException {
    Path file = Media.encoded(folder.resolve("v.mov"), IntStream.range(0, 3), r -> {});
    byte[] meta =
        box(
            "meta",
            box("hdlr", new byte[8], ascii("mdta"), new byte[14]),
            box(
                "keys",
                number(0),
                number(2),
                box("mdta", ascii("com.apple.quicktime.camera.lens_model")),
                box("mdta", ascii("com.apple.quicktime.camera.focal_length.35mm_equivalent"))),
            box(
                "ilst",
                box("\0\0\0\1", box("data", number(1), number(0), ascii("back camera 5.1mm"))),
                box(
                    "\0\0\0\2",
                    box("data", number(kind), number(0), HexFormat.of().parseHex(hex)))));
    Files.write(file, withInTrack(Files.readAllBytes(file), meta));

    assertThat(Media.play(file).source().focalHint().orElseThrow())
        .isCloseTo(26 * Media.WIDTH / 34.6, within(1e-6));
  }

  /** The movie's box is the file's last, so no frame moves. */
  private static byte[] withInTrack(byte[] movie, byte[] box) {
    String text = new String(movie, StandardCharsets.ISO_8859_1);
    int moov = text.lastIndexOf("moov") - 4;
    int trak = text.indexOf("trak", moov) - 4;
    int end = trak + ByteBuffer.wrap(movie).getInt(trak);
    ByteBuffer out = ByteBuffer.allocate(movie.length + box.length);
    out.put(movie, 0, end).put(box).put(movie, end, movie.length - end);
    out.putInt(moov, out.getInt(moov) + box.length).putInt(trak, out.getInt(trak) + box.length);
    return out.array();
  }

  private static byte[] box(String type, byte[]... parts) {
    ByteBuffer box = ByteBuffer.allocate(8 + Stream.of(parts).mapToInt(part -> part.length).sum());
    box.putInt(box.capacity()).put(ascii(type));
    Stream.of(parts).forEach(box::put);
    return box.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] number(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }
}
