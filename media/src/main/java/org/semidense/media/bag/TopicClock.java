package org.semidense.media.bag;

import java.util.function.Consumer;
import org.semidense.formats.BadInputException;

/**
 * The clock of a topic. It is that of the messages' headers, which tell when a sensor measured,
 * unless the driver never set them.
 *
 * @param firstLoggedNanos when the recorder received the first message
 * @param interval the mean time between the first messages, in seconds, or NaN
 */
record TopicClock(boolean stamped, long firstLoggedNanos, double interval) {
  private static final int SAMPLES = 10;

  static TopicClock of(Bag bag, Topic topic) {
    long[] stamps = new long[SAMPLES];
    long[] logged = new long[SAMPLES];
    int count = 0;
    try (MessageCursor messages = bag.read(topic, unheeded -> {})) {
      for (BagMessage next; count < SAMPLES && (next = messages.next()) != null; count++) {
        logged[count] = next.loggedNanos();
        try {
          stamps[count] = new MessageFields(next).stampNanos();
        } catch (BadInputException damaged) {
          stamps[count] = logged[count];
        }
      }
    }
    int last = Math.max(0, count - 1);
    boolean stamped = last == 0 || stamps[last] != stamps[0];
    long[] times = stamped ? stamps : logged;
    return new TopicClock(stamped, logged[0], (times[last] - times[0]) / 1e9 / last);
  }

  long nanos(BagMessage message) {
    return stamped ? new MessageFields(message).stampNanos() : message.loggedNanos();
  }

  void noteIfUnstamped(Topic topic, Consumer<String> notes) {
    if (!stamped) {
      notes.accept(
          "The stamps of " + topic.name() + " do not change, so the recorder's times are used.");
    }
  }
}
