package org.semidense.media.bag;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.imu.ImuReadings;
import org.semidense.formats.imu.SourceImu;

/** Finds and reads a bag's sensor_msgs/Imu. */
final class ImuMessages {
  /** In seconds. Covers the recorder's delays, and the search for the offset between the clocks. */
  private static final double MARGIN = 5;

  private ImuMessages() {}

  /** The one whose name starts most like the images', and of those the one with most messages. */
  static Optional<Topic> nearest(Bag bag, Topic images, Consumer<String> notes) {
    List<Topic> all = bag.topics(Topic.IMU);
    String[] path = images.name().split("/", -1);
    Optional<Topic> best =
        all.stream()
            .max(
                Comparator.<Topic>comparingInt(
                        imu -> Arrays.mismatch(imu.name().split("/", -1), path))
                    .thenComparingLong(bag::count));
    if (all.size() > 1) {
      notes.accept(
          bag.name()
              + " has several IMU topics, and "
              + best.orElseThrow().name()
              + " is taken. --imu-topic names another:"
              + bag.list(all));
    }
    return best;
  }

  /** Those logged about these times. The recorder's is the one clock that all topics share. */
  static SourceImu read(Bag bag, Topic topic, double from, double to, Consumer<String> notes) {
    String name = topic.name() + " in " + bag.name();
    TopicClock clock = TopicClock.of(bag, topic);
    clock.noteIfUnstamped(topic, notes);
    ImuReadings readings = new ImuReadings(name, "message", notes);
    int unusable = 0;
    try (MessageCursor messages = bag.read(topic, unheeded -> {})) {
      BagMessage message = messages.next();
      for (int number = 1; message != null; number++, message = messages.next()) {
        double logged = message.loggedNanos() / 1e9;
        if (logged > to + MARGIN) {
          break;
        } else if (logged >= from - MARGIN && !add(message, number, clock, readings)) {
          unusable++;
        }
      }
    }
    if (unusable > 0) {
      notes.accept(
          name + ": " + unusable + " messages lack a rate or an acceleration, and are left out.");
    }
    return SourceImu.of(name, readings.withStampsInSeconds());
  }

  private static boolean add(BagMessage message, int number, TopicClock clock, ImuReadings to) {
    try {
      MessageFields fields = new MessageFields(message);
      fields.doubles(4 + 9); // The orientation and its covariance.
      Vec3 rate = fields.vector();
      // A covariance that starts with -1 marks a value that was not measured.
      boolean hasRate = fields.doubles(9)[0] != -1;
      Vec3 force = fields.vector();
      return hasRate
          && fields.doubles(9)[0] != -1
          && to.add(number, BigDecimal.valueOf(clock.nanos(message), 9), rate, force);
    } catch (BadInputException damaged) {
      return false;
    }
  }
}
