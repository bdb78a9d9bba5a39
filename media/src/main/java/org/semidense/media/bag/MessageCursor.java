package org.semidense.media.bag;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over the messages of some topics, through all parts of a bag and over any damage. */
final class MessageCursor implements AutoCloseable {
  private final Iterator<BagPart> parts;
  private final Predicate<Topic> wanted;
  private final Consumer<String> damage;
  private @Nullable BagFile file;
  private String name = "";
  private boolean reported;

  /**
   * {@code damage} is told of the first fault in each part, in a clause that starts with its name.
   */
  MessageCursor(List<BagPart> parts, Predicate<Topic> wanted, Consumer<String> damage) {
    this.parts = parts.iterator();
    this.wanted = wanted;
    this.damage = damage;
  }

  @Nullable BagMessage next() {
    while (file != null || parts.hasNext()) {
      try {
        if (file == null) {
          BagPart part = parts.next();
          name = part.name();
          reported = false;
          file = part.open();
        }
        BagMessage message = file.next(wanted);
        if (message != null) {
          return unpacked(message);
        }
        close();
      } catch (IOException e) {
        if (!reported) {
          reported = true;
          damage.accept(
              name
                  + (e instanceof EOFException
                      ? " is cut short"
                      : " is damaged: " + e.getMessage()));
        }
      }
    }
    return null;
  }

  /** ROS 2 can compress each message. CDR starts with a zero, so it is never taken for zstd. */
  private BagMessage unpacked(BagMessage message) throws IOException {
    if (!message.topic().isCdr() || !Decompressor.isZstd(message.data())) {
      return message;
    }
    InputStream in = Decompressor.open(name, "zstd", new ByteArrayInputStream(message.data()));
    return new BagMessage(
        message.topic(), message.loggedNanos(), in.readNBytes(ByteStream.MAX_MESSAGE_BYTES));
  }

  @Override
  public void close() {
    BagFile open = file;
    file = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
