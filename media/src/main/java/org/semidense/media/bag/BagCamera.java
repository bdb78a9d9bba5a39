package org.semidense.media.bag;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.imu.SourceImu;
import org.semidense.media.ffmpeg.PackedImages;

/** One camera of a bag: a pass over its images, and the calibration and IMU that go with it. */
public final class BagCamera implements AutoCloseable {
  private final Bag bag;
  private final Topic topic;
  private final Optional<Topic> imuTopic;
  private final Consumer<String> notes;
  private final TopicClock clock;
  private final MessageCursor messages;
  private final RawImages raw = new RawImages();
  private @Nullable PackedImages packed;

  /** An image that is not decoded until it is wanted. */
  public record StampedImage(long nanos, Supplier<Picture> picture) {}

  /** Takes the topics that the user named, or else the only one with pictures. */
  public BagCamera(
      Bag bag, Optional<String> topicName, Optional<String> imuName, Consumer<String> notes) {
    this.bag = bag;
    this.notes = notes;
    List<Topic> pictures = bag.pictures();
    if (pictures.isEmpty()) {
      throw bag.noPictures();
    } else if (topicName.isEmpty() && pictures.size() > 1) {
      throw new BadInputException(
          bag.name() + " has several image topics. Name one with --topic:" + bag.list(pictures));
    }
    topic = topicName.map(name -> named(name, pictures, "--topic")).orElse(pictures.get(0));
    imuTopic = imuName.map(name -> named(name, bag.topics(Topic.IMU), "--imu-topic"));
    clock = TopicClock.of(bag, topic);
    clock.noteIfUnstamped(topic, notes);
    messages = bag.read(topic, fault -> notes.accept(fault + ". What can be read is mapped."));
  }

  private Topic named(String name, List<Topic> choices, String flag) {
    boolean depth =
        flag.equals("--topic")
            && bag.topics(Topic.IMAGE, Topic.COMPRESSED_IMAGE).stream()
                .anyMatch(one -> one.isCalled(name));
    String cause = depth ? ", which holds depth and not pictures. " : ", which is not there. ";
    String wayOut =
        choices.isEmpty() ? " has no such topic. Leave it out." : " has:" + bag.list(choices);
    return choices.stream()
        .filter(one -> one.isCalled(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException(flag + " is " + name + cause + bag.name() + wayOut));
  }

  public String topicName() {
    return topic.name();
  }

  public long imageCount() {
    return bag.count(topic);
  }

  /** The usual time between images, in seconds, or NaN. */
  public double interval() {
    return clock.interval();
  }

  /** The next image, or null at the end. After one that is refused, the next can be asked for. */
  public @Nullable StampedImage next() {
    BagMessage message = messages.next();
    return message == null ? null : new StampedImage(clock.nanos(message), () -> decode(message));
  }

  private Picture decode(BagMessage message) {
    ImageMessage image = ImageMessage.read(message);
    if (topic.holds(Topic.IMAGE)) {
      return raw.picture(image);
    }
    packed = packed == null ? new PackedImages() : packed;
    return packed.picture("An image of " + topic.name(), image.data());
  }

  /** From the CameraInfo that belongs to the images, if there is one. */
  public Optional<Calibration> calibration() {
    return CameraInfos.find(bag, topic, notes);
  }

  /** The IMU's samples around the images from one time to another, in seconds after the first. */
  public Optional<SourceImu> imu(double startSeconds, double endSeconds) {
    double origin = clock.firstLoggedNanos() / 1e9;
    return imuTopic
        .or(() -> ImuMessages.nearest(bag, topic, notes))
        .map(imu -> ImuMessages.read(bag, imu, origin + startSeconds, origin + endSeconds, notes));
  }

  @Override
  public void close() {
    messages.close();
    if (packed != null) {
      packed.close();
    }
  }
}
