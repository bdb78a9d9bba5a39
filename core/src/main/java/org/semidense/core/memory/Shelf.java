package org.semidense.core.memory;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values that came last in the heap, and moves the others to a {@link Storage}. Where a
 * value is never changes a result. Safe from any thread.
 */
public final class Shelf {
  /** One for the whole process, as the heap is. It has room for about twenty keyframes. */
  public static final Shelf SHARED = new Shelf(16 << 20);

  /**
   * For values that wait in a long queue. Kept in the heap, they would only burden its collector.
   */
  public static final Shelf QUEUED = new Shelf(0);

  private record Resident(WeakReference<Shelved<?>> value, int bytes) {}

  private final long mostBytes;
  private final Queue<Resident> residents = new ArrayDeque<>();
  private long bytes;
  private volatile @Nullable Storage storage;

  public Shelf(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Until this is called, everything stays in the heap. */
  public void overflowInto(Storage newStorage) {
    storage = newStorage;
  }

  /** Notes a value that is in the heap, and makes room for it on the caller's thread. */
  void admit(Shelved<?> value, int size) {
    synchronized (this) {
      residents.add(new Resident(new WeakReference<>(value), size));
      bytes += size;
    }
    Storage outside = storage;
    for (Resident old = surplus(); old != null; old = surplus()) {
      Shelved<?> unused = old.value().get();
      if (unused != null && outside != null) {
        unused.moveTo(outside);
      }
    }
  }

  /** The newest always stays, since it is about to be used. */
  private synchronized @Nullable Resident surplus() {
    if (bytes <= mostBytes || residents.size() == 1) {
      return null;
    }
    Resident oldest = residents.remove();
    bytes -= oldest.bytes();
    return oldest;
  }
}
