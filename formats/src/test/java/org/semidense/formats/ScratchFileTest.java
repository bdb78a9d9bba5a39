package org.semidense.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.map.DepthMap;

@DisabledOnOs(
    value = OS.WINDOWS,
    disabledReason = "An open file keeps its folder from being deleted")
class ScratchFileTest {
  @TempDir Path folder;

  @Test
  void givesBytesBackToAnInterruptedThreadAndLeavesNoFile() {
    ScratchFile file = new ScratchFile(folder);
    Thread.currentThread().interrupt();
    List<Supplier<byte[]>> stored =
        IntStream.range(0, 40).mapToObj(i -> file.put(bytes(i)).orElseThrow()).toList();
    List<byte[]> read = stored.stream().map(Supplier::get).toList();

    assertThat(Thread.interrupted()).isTrue();
    for (int i = 0; i < read.size(); i++) {
      assertThat(read.get(i)).isEqualTo(bytes(i));
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @Timeout(60)
  void usesAPlaceAgainOnlyOnceItIsLetGo() {
    ScratchFile file = new ScratchFile(folder);
    Supplier<byte[]> held = file.put(bytes(9)).orElseThrow();
    for (long length = 0; file.length() > length; ) {
      length = file.length();
      assertThat(file.put(new byte[bytes(9).length])).isPresent();
      System.gc();
    }
    assertThat(held.get()).isEqualTo(bytes(9));
  }

  @Test
  void refusesBytesWhenItsFolderIsMissing() {
    assertThat(new ScratchFile(folder.resolve("gone")).put(bytes(1))).isEmpty();
  }

  @Test
  void aDepthMapComesBackAsItWas() {
    ScratchFile.serveSharedShelf();
    List<DepthMap> maps = IntStream.range(0, 12).mapToObj(seed -> depths(seed).shelved()).toList();
    DepthMap read = maps.get(0);
    DepthMap expected = depths(0);
    assertThat(
            IntStream.range(0, expected.size())
                .allMatch(
                    i ->
                        read.pixel(i) == expected.pixel(i)
                            && read.inverseDepth(i) == expected.inverseDepth(i)
                            && read.variance(i) == expected.variance(i)
                            && read.support(i) == expected.support(i)))
        .isTrue();
  }

  /** Four megabytes, so that a few overflow the shelf. */
  private static DepthMap depths(int seed) {
    Random random = new Random(seed);
    int size = 500_001;
    DepthMap.Builder built = new DepthMap.Builder(size);
    for (int i = 0; i < size; i++) {
      built.add(3 * i, random.nextFloat(), random.nextFloat(), random.nextInt(128));
    }
    return built.build();
  }

  private static byte[] bytes(int seed) {
    byte[] bytes = new byte[1 + 997 * seed];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }
}
