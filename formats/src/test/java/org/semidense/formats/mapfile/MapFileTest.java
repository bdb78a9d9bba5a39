package org.semidense.formats.mapfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.formats.BadInputException;

class MapFileTest {
  private static final SavedMap SAMPLE = SampleMaps.random(1);
  private static final byte[] BYTES = SampleMaps.bytes(SAMPLE);

  @Property(tries = 40, seed = "1")
  void readsBackEveryFieldExactly(@ForAll long seed) throws IOException {
    SavedMap saved = SampleMaps.random(seed);
    SavedMap read = MapFuzzer.read(SampleMaps.bytes(saved));
    assertThat(read.map())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*\\.shelf")
        .withComparatorForType(Float::compare, Float.class)
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(saved.map());
    assertThat(read.assessment()).isEqualTo(saved.assessment());
    assertThat(read.camera()).isEqualTo(saved.camera());
    assertThat(read.readoutSeconds()).isEqualTo(saved.readoutSeconds());
  }

  @Test
  void keepsMoreFramesThanOneChunkHolds() throws IOException {
    List<PosedFrame> frames =
        IntStream.range(0, 9000).mapToObj(i -> new PosedFrame(0, i, 1, SE3.IDENTITY, 1)).toList();
    MapSnapshot map = new MapSnapshot(SAMPLE.map().keyframes(), List.of(), frames);
    byte[] bytes =
        SampleMaps.bytes(new SavedMap(map, SAMPLE.camera(), 0, Assessment.NONE, Provenance.NONE));
    assertThat(MapFuzzer.read(bytes).map().frames()).isEqualTo(frames);
  }

  @Test
  void packsBitsAsDocumented() {
    byte[] values = {0, -1, 1, -2, 0, 0, 0, 1, -1, 0, 0, 0, 0, 0, 0, -1};
    ByteBuffer packed = Chunk.littleEndian(new byte[32]);
    BitPacking.pack(Chunk.littleEndian(values), packed);
    assertThat(Arrays.copyOf(packed.array(), packed.position()))
        .containsExactly(0x12, 0b11_10_01_00, 0b10_00_00_00, 0b1000_0001);
  }

  @Test
  void refusesAFileCutAnywhere() {
    for (int length = 1; length < BYTES.length; length++) {
      assertRefused(Arrays.copyOf(BYTES, length), "is cut short");
    }
  }

  @Test
  void refusesAChangeToAnyByte() {
    for (int at = 0; at < BYTES.length; at++) {
      byte[] changed = BYTES.clone();
      changed[at] ^= (byte) (1 << (at % 8));
      assertRefused(changed, "walk.semidense");
    }
  }

  @Test
  void survivesAChangeBehindTheChecksums() {
    assertThatCode(
            () -> {
              for (int at = 0; at < BYTES.length; at++) {
                byte[] changed = BYTES.clone();
                changed[at] = (byte) (at % 3 == 0 ? 0xff : 0x7f);
                MapFuzzer.fuzzerTestOneInput(changed);
              }
            })
        .doesNotThrowAnyException();
  }

  @Test
  void namesWhatIsNoMapOrANewerOne() {
    assertRefused(new byte[0], "is empty");
    assertRefused(
        "ply\nformat ascii 1.0\n".getBytes(StandardCharsets.US_ASCII), "is not a saved map");
    assertRefused(Arrays.copyOf(BYTES, BYTES.length + 1), "goes on after");
    byte[] newer = BYTES.clone();
    newer[12] = 2;
    assertRefused(newer, "newer Semidense: it has format version 2");
  }

  @Test
  void passesOverOptionalAdditionsOnly() throws IOException {
    assertThat(SampleMaps.bytes(MapFuzzer.read(withChunk("note")))).isEqualTo(BYTES);
    assertRefused(withChunk("MESH"), "newer Semidense: it has a MESH chunk");
  }

  @Test
  void aVerdictWithACauseFromALaterVersionIsLeftToBeMadeAgain() throws IOException {
    String text =
        new String(BYTES, StandardCharsets.ISO_8859_1).replace("FEW_POINTS", "NEW_REASON");
    SavedMap read =
        MapFuzzer.read(MapFuzzer.withChecksums(text.getBytes(StandardCharsets.ISO_8859_1)));
    assertThat(read.assessment()).isEqualTo(SAMPLE.assessment().withVerdict(null));
  }

  @Test
  void refusesPartsThatDoNotFitTogether() {
    MapSnapshot map = SAMPLE.map();
    MapSnapshot lacking = new MapSnapshot(map.keyframes().subList(0, 1), map.edges(), map.frames());
    assertRefused(
        SampleMaps.bytes(
            new SavedMap(lacking, SAMPLE.camera(), 0, Assessment.NONE, Provenance.NONE)),
        "keyframe id 1");
    byte[] boasting = BYTES.clone();
    Chunk.littleEndian(boasting).putInt(MapFuzzer.FIRST_CHUNK + 8, 2_000_000_000);
    assertRefused(MapFuzzer.withChecksums(boasting), "should hold 2000000000");
  }

  private static byte[] withChunk(String tag) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int doneBytes = 12;
    out.write(BYTES, 0, BYTES.length - doneBytes);
    ChunkWriter chunk = new ChunkWriter(out);
    chunk.text("from a later version");
    chunk.finish(tag);
    chunk.finish("DONE");
    return out.toByteArray();
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> MapFuzzer.read(bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("walk.semidense ")
        .hasMessageContaining(cause);
  }
}
