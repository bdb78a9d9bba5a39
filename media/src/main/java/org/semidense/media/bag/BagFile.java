package org.semidense.media.bag;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over one file of a bag. */
interface BagFile extends Closeable {
  int MAX_TOPICS = 65_536;

  /** How many messages each topic has, if the file's index tells. */
  Optional<Map<Topic, Long>> counts();

  /**
   * The next message of a wanted topic, in the order stored, or null at the end. The test is asked
   * once of every message on the way.
   *
   * @throws IOException for damage or a cut. Calling again goes on behind it, if that is possible
   */
  @Nullable BagMessage next(Predicate<Topic> wanted) throws IOException;
}
