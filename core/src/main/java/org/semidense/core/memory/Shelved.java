package org.semidense.core.memory;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value that never changes. Once it is on a {@link Shelf} it may leave the heap, and comes back
 * when it is asked for. Safe from any thread.
 */
public final class Shelved<T> {
  private final int size;
  private final Function<T, byte[]> pack;
  private final Function<byte[], T> unpack;
  private volatile @Nullable T value;
  private @Nullable Shelf shelf;
  private @Nullable Supplier<byte[]> stored;

  /** {@code size} is the value's in bytes. */
  public Shelved(T value, int size, Function<T, byte[]> pack, Function<byte[], T> unpack) {
    this.value = value;
    this.size = size;
    this.pack = pack;
    this.unpack = unpack;
  }

  public static Shelved<byte[]> of(byte[] bytes) {
    return new Shelved<>(bytes, bytes.length, UnaryOperator.identity(), UnaryOperator.identity());
  }

  public T get() {
    T present = value;
    return present != null ? present : fetch();
  }

  /** For a value that will be kept for long. Only the first call counts. */
  public Shelved<T> putOn(Shelf newShelf) {
    synchronized (this) {
      if (shelf != null || size == 0) {
        return this;
      }
      shelf = newShelf;
    }
    newShelf.admit(this, size);
    return this;
  }

  /** If the storage is full, the value stays in the heap for good. */
  synchronized void moveTo(Storage storage) {
    T present = value;
    if (stored == null && present != null) {
      stored = storage.put(pack.apply(present)).orElse(null);
    }
    if (stored != null) {
      value = null;
    }
  }

  private T fetch() {
    T fetched;
    Shelf home;
    synchronized (this) {
      T present = value;
      if (present != null) {
        return present;
      }
      fetched = unpack.apply(Objects.requireNonNull(stored).get());
      value = fetched;
      home = Objects.requireNonNull(shelf);
    }
    home.admit(this, size);
    return fetched;
  }
}
