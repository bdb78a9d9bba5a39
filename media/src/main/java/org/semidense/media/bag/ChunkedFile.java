package org.semidense.media.bag;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What ROS 1 bags and MCAP files share: a run of records, of which some are compressed chunks of
 * further records, and an index at the end. Chunks are unpacked as they are read, and the index is
 * not needed to find a message.
 */
abstract class ChunkedFile implements BagFile {
  private final String name;
  private final Path path;
  private final ByteStream file;
  private final Map<Long, Topic> topics = new HashMap<>();
  private final Map<Topic, Long> counts = new HashMap<>();
  private @Nullable Chunk chunk;
  private boolean counted;
  private boolean whole;
  private boolean ended;

  private record Chunk(ByteStream stored, ByteStream records) {}

  ChunkedFile(String name, Path path, int magicBytes) throws IOException {
    this.name = name;
    this.path = path;
    file = ByteStream.open(path, magicBytes);
  }

  /** Reads one record, and returns it if it is a wanted message. */
  abstract @Nullable BagMessage record(ByteStream in, Predicate<Topic> wanted) throws IOException;

  /** Where the index starts, or 0 for a finished file that has none. Throws for one that is cut. */
  abstract long indexOffset(Path path) throws IOException;

  /** Takes the topics and their counts from the index, if there is one. */
  final BagFile withIndex() {
    try {
      long offset = indexOffset(path);
      if (offset != 0) {
        try (ByteStream index = ByteStream.open(path, offset)) {
          while (index.left() > 0) {
            record(index, topic -> false);
          }
        }
      }
      whole = true;
    } catch (IOException cutOrDamaged) {
      whole = false;
    }
    chunk = null;
    counted = whole && !counts.isEmpty();
    return this;
  }

  @Override
  public final Optional<Map<Topic, Long>> counts() {
    return counted ? Optional.of(counts) : Optional.empty();
  }

  @Override
  public final @Nullable BagMessage next(Predicate<Topic> wanted) throws IOException {
    BagMessage message = null;
    while (message == null && !ended) {
      Chunk current = chunk;
      if (current != null && current.records.left() > 0) {
        // Damage costs the rest of this chunk alone.
        chunk = new Chunk(current.stored, current.stored.take(0));
        try {
          message = record(current.records, wanted);
        } catch (IOException e) {
          // To a decompressor, the end of a file that is cut looks like any other damage.
          throw !whole && file.left() == 0 ? new EOFException() : e;
        }
        chunk = current;
      } else {
        // Outside a chunk, nothing tells where the next record starts after damage.
        ended = true;
        if (current != null) {
          chunk = null;
          current.stored.skipRest();
        }
        if (file.left() > 0) {
          message = record(file, wanted);
          ended = false;
        } else if (!whole) {
          throw new EOFException();
        }
      }
    }
    return message;
  }

  /** Has the records of a chunk read next. {@code stored} reaches to the end of its record. */
  final void enter(ByteStream stored, String compression, long packedBytes, long size)
      throws IOException {
    ByteStream packed = stored.take(packedBytes);
    chunk = new Chunk(stored, new ByteStream(Decompressor.open(name, compression, packed), size));
  }

  final void define(long id, Topic topic) throws IOException {
    if (topics.size() == MAX_TOPICS && !topics.containsKey(id)) {
      throw new IOException("it has more than the limit of " + MAX_TOPICS + " topics");
    }
    topics.put(id, topic);
  }

  /** Adds what the index says of a topic. */
  final void count(long id, long messages) {
    Topic topic = topics.get(id);
    if (topic != null && !counted) {
      counts.merge(topic, messages, Long::sum);
    }
  }

  /** The rest of a record as a message, if its topic is wanted. */
  final @Nullable BagMessage message(
      long id, long loggedNanos, ByteStream data, Predicate<Topic> wanted) throws IOException {
    Topic topic = topics.get(id);
    return topic != null && wanted.test(topic)
        ? new BagMessage(topic, loggedNanos, data.rest(ByteStream.MAX_MESSAGE_BYTES))
        : null;
  }

  @Override
  public final void close() throws IOException {
    file.close();
  }
}
