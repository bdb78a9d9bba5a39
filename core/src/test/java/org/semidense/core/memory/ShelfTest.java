package org.semidense.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShelfTest {
  private final Shelf shelf = new Shelf(30);
  private final AtomicInteger writes = new AtomicInteger();
  private final AtomicInteger reads = new AtomicInteger();

  @Test
  void movesTheOldestOutAndWritesEachOnce() {
    overflowIntoCopies();
    List<Shelved<byte[]>> values = shelve(10);
    assertThat(writes).hasValue(7);

    assertThat(values.get(9).get()).isEqualTo(bytes(9));
    assertThat(reads).hasValue(0);

    for (int i = 0; i < 20; i++) {
      assertThat(values.get(i % 10).get()).isEqualTo(bytes(i % 10));
    }
    assertThat(reads).hasValue(20);
    assertThat(writes).hasValue(10);
  }

  @Test
  void keepsWhatAFullStorageRefuses() {
    shelf.overflowInto(bytes -> Optional.empty());
    List<Shelved<byte[]>> values = shelve(10);
    for (int i = 0; i < 10; i++) {
      assertThat(values.get(i).get()).isEqualTo(bytes(i));
    }
  }

  @Test
  void servesManyThreads() {
    overflowIntoCopies();
    List<Shelved<byte[]>> values = shelve(7);
    assertThat(
            IntStream.range(0, 100_000)
                .parallel()
                .allMatch(i -> values.get(i % 7).get()[0] == i % 7))
        .isTrue();
    assertThat(writes).hasValue(7);
  }

  private void overflowIntoCopies() {
    shelf.overflowInto(
        bytes -> {
          writes.incrementAndGet();
          byte[] copy = bytes.clone();
          return Optional.of(
              () -> {
                reads.incrementAndGet();
                return copy.clone();
              });
        });
  }

  private List<Shelved<byte[]>> shelve(int count) {
    return IntStream.range(0, count).mapToObj(i -> Shelved.of(bytes(i)).putOn(shelf)).toList();
  }

  private static byte[] bytes(int first) {
    return new byte[] {(byte) first, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  }
}
