package org.semidense.formats;

import java.io.EOFException;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.memory.Shelf;
import org.semidense.core.memory.Storage;

/**
 * A temporary file for what would crowd the heap. It is made on first use, and the system deletes
 * it however the process ends. The place of bytes that nobody holds any more is used again.
 */
public final class ScratchFile implements Storage {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final ScratchFile SHARED = new ScratchFile(temporaryFolder());

  /** The file stops growing while the disk has less room than this, which the results may need. */
  private static final long RESERVE = 1L << 30;

  private final Path folder;

  /** By their length. */
  private final Map<Integer, Deque<Long>> freePlaces = new HashMap<>();

  /** A plain channel would close when one of its users is interrupted, and lose the map. */
  private @Nullable AsynchronousFileChannel channel;

  private long end;

  ScratchFile(Path folder) {
    this.folder = folder;
  }

  /** From now on, the process's cold keyframes and waiting frames go to disk. */
  public static void serveSharedShelf() {
    Shelf.SHARED.overflowInto(SHARED);
    Shelf.QUEUED.overflowInto(SHARED);
  }

  @Override
  public Optional<Supplier<byte[]>> put(byte[] bytes) {
    try {
      Extent extent = reserve(bytes.length);
      extent.write(bytes);
      return Optional.of(extent);
    } catch (IOException noRoom) {
      return Optional.empty();
    }
  }

  /** The bytes in use or free for use. */
  synchronized long length() {
    return end;
  }

  private synchronized Extent reserve(int size) throws IOException {
    if (channel == null) {
      channel =
          AsynchronousFileChannel.open(
              Files.createTempFile(folder, "semidense", ".scratch"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    // Eight lengths an octave, so that a place soon suits another.
    int step = Math.max(1, Integer.highestOneBit(size) / 8);
    int length = (size + step - 1) / step * step;
    Deque<Long> free = freePlaces.computeIfAbsent(length, any -> new ArrayDeque<>());
    if (free.isEmpty()) {
      // The results take about as much room as this file does.
      if (folder.toFile().getUsableSpace() < RESERVE + end) {
        throw new IOException(folder + " is nearly full");
      }
      free.add(end);
      end += length;
    }
    long start = free.remove();
    Extent extent = new Extent(channel, start, size);
    CLEANER.register(extent, () -> release(free, start));
    return extent;
  }

  private synchronized void release(Deque<Long> free, long start) {
    free.add(start);
  }

  /** On Linux /tmp is often memory itself, and /var/tmp is meant for large files. */
  private static Path temporaryFolder() {
    Path usual = Path.of(System.getProperty("java.io.tmpdir"));
    Path roomy = Path.of("/var/tmp");
    return usual.equals(Path.of("/tmp")) && Files.isWritable(roomy) ? roomy : usual;
  }

  private static final class Extent implements Supplier<byte[]> {
    private final AsynchronousFileChannel file;
    private final long start;
    private final int size;

    Extent(AsynchronousFileChannel file, long start, int size) {
      this.file = file;
      this.start = start;
      this.size = size;
    }

    void write(byte[] bytes) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      while (buffer.hasRemaining()) {
        await(file.write(buffer, start + buffer.position()));
      }
    }

    @Override
    public byte[] get() {
      ByteBuffer buffer = ByteBuffer.allocate(size);
      try {
        while (buffer.hasRemaining()) {
          await(file.read(buffer, start + buffer.position()));
        }
        return buffer.array();
      } catch (IOException e) {
        throw new BadInputException("The temporary file cannot be read. Check its disk.", e);
      } finally {
        Reference.reachabilityFence(this);
      }
    }

    /** Waits through an interrupt, which stays set. */
    private static void await(Future<Integer> transfer) throws IOException {
      try {
        if (transfer.get() < 0) {
          throw new EOFException();
        }
      } catch (ExecutionException e) {
        throw new IOException(e);
      } catch (InterruptedException e) {
        try {
          await(transfer);
        } finally {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
