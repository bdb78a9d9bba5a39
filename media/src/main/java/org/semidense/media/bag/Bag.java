package org.semidense.media.bag;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/** A recording in one or more ROS 1, SQLite or MCAP files, and the topics that have messages. */
public final class Bag implements AutoCloseable {
  private static final int MAX_LISTED = 20;

  private final String name;
  private final List<BagPart> parts = new ArrayList<>();
  private final Map<Topic, Long> counts = new HashMap<>();
  private final List<String> damage = new ArrayList<>();

  /** Opens the files of a recording, which are in order. */
  public Bag(String name, List<Path> files) {
    this.name = name;
    for (Path file : files) {
      try {
        parts.add(BagPart.of(file));
        count(parts.get(parts.size() - 1));
      } catch (IOException e) {
        close();
        throw TextFile.unreadable(file, e);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
  }

  /** Whether a file starts as a bag's does. */
  public static boolean isBag(Path file) {
    try {
      return Files.isRegularFile(file) && BagPart.isPart(file);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** From the index, or else by a pass over the file. */
  private void count(BagPart part) {
    try (BagFile file = part.open()) {
      if (file.counts().isPresent()) {
        file.counts().get().forEach((topic, count) -> counts.merge(topic, count, Long::sum));
        return;
      }
    } catch (IOException e) {
      // The pass meets the same fault, and tells of it.
    }
    try (MessageCursor pass = new MessageCursor(List.of(part), this::countOne, damage::add)) {
      pass.next();
    }
  }

  private boolean countOne(Topic topic) {
    counts.merge(topic, 1L, Long::sum);
    return false;
  }

  String name() {
    return name;
  }

  long count(Topic topic) {
    return counts.getOrDefault(topic, 0L);
  }

  /** The topics of these types, by name. */
  List<Topic> topics(String... types) {
    return counts.keySet().stream()
        .filter(topic -> count(topic) > 0 && List.of(types).stream().anyMatch(topic::holds))
        .sorted(Comparator.comparing(Topic::name).thenComparing(Topic::toString))
        .toList();
  }

  /** The names of the topics that can be mapped: those of images, but not of depth. */
  public List<String> pictureTopics() {
    return pictures().stream().map(Topic::name).toList();
  }

  List<Topic> pictures() {
    return topics(Topic.IMAGE, Topic.COMPRESSED_IMAGE).stream().filter(this::isPicture).toList();
  }

  private boolean isPicture(Topic topic) {
    try {
      return first(topic).map(message -> !ImageMessage.read(message).isDepth()).orElse(false);
    } catch (BadInputException damaged) {
      return true;
    }
  }

  Optional<BagMessage> first(Topic topic) {
    try (MessageCursor messages = read(topic, unheeded -> {})) {
      return Optional.ofNullable(messages.next());
    }
  }

  MessageCursor read(Topic topic, Consumer<String> faults) {
    return new MessageCursor(parts, topic::equals, faults);
  }

  /** Topics with their counts, a line each, for a message. */
  String list(List<Topic> topics) {
    return topics.stream()
            .limit(MAX_LISTED)
            .map(
                topic -> "\n  " + topic.name() + "  (" + count(topic) + " of " + topic.type() + ")")
            .collect(Collectors.joining())
        + (topics.size() > MAX_LISTED ? "\n  and " + (topics.size() - MAX_LISTED) + " more" : "");
  }

  /** The fault to throw for a bag with nothing to map. */
  BadInputException noPictures() {
    List<Topic> all =
        counts.keySet().stream().sorted(Comparator.comparing(Topic::toString)).toList();
    return new BadInputException(
        (damage.isEmpty()
                ? name
                    + " is a bag with no camera images. Record a topic of sensor_msgs/Image or CompressedImage that is not depth."
                : damage.get(0) + ", and no camera images can be read from it. Copy it again.")
            + (all.isEmpty() ? "" : " It has:" + list(all)));
  }

  @Override
  public void close() {
    try {
      for (BagPart part : parts) {
        part.close();
      }
      parts.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
