package org.semidense.media;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;
import org.semidense.formats.imu.SourceImu;
import org.semidense.media.bag.Bag;
import org.semidense.media.bag.BagCamera;

/** The frames of one camera in a ROS bag or an MCAP file. They have the size of the first. */
final class BagSource implements FrameSource {
  private final String name;
  private final SourceOptions options;
  private final Consumer<String> notes;
  private final Bag bag;
  private final BagCamera camera;
  private final LeftOut leftOut;
  private @Nullable InputFrame first;
  private @Nullable BadInputException refusal;
  private long firstNanos = -1;
  private double lastStamp = -1;
  private int width;
  private int height;
  private boolean ended;

  BagSource(String name, List<Path> files, SourceOptions options, Consumer<String> notes) {
    this.name = name;
    this.options = options;
    this.notes = notes;
    leftOut = new LeftOut(name, notes);
    bag = new Bag(name, files);
    try {
      camera = new BagCamera(bag, options.choice().topic(), options.choice().imuTopic(), notes);
    } catch (RuntimeException e) {
      bag.close();
      throw e;
    }
    first = next();
    if (first == null) {
      close();
      throw refusal == null
          ? options.noFramesIn(name)
          : new BadInputException(name + " has no image that can be read. " + refusal.getMessage());
    }
  }

  @Override
  public @Nullable InputFrame next() {
    InputFrame frame = first;
    first = null;
    while (frame == null && !ended) {
      try {
        frame = read();
      } catch (BadInputException e) {
        refusal = e;
        // Until a frame is found, the fault may be the whole topic's, which is told but once.
        if (width > 0) {
          leftOut.add(String.valueOf(e.getMessage()));
        }
      }
    }
    if (frame == null) {
      leftOut.sumUp();
    }
    return frame;
  }

  /** Null at the end, and for an image before the start. */
  private @Nullable InputFrame read() {
    BagCamera.StampedImage image = camera.next();
    if (image == null) {
      ended = true;
      return null;
    }
    firstNanos = firstNanos < 0 ? image.nanos() : firstNanos;
    double seconds = (image.nanos() - firstNanos) / 1e9;
    double stamp = firstNanos / 1e9 + seconds;
    ended = options.isPastEnd(seconds);
    if (stamp <= lastStamp) {
      throw refused("has a stamp that is not after the last one's");
    } else if (ended || options.isBeforeStart(seconds)) {
      return null;
    }
    Picture picture = image.picture().get();
    if (width > 0 && (picture.width() != width || picture.height() != height)) {
      throw refused("is " + picture.width() + "x" + picture.height() + ", unlike the first");
    }
    width = picture.width();
    height = picture.height();
    lastStamp = stamp;
    return new InputFrame(stamp, picture);
  }

  private BadInputException refused(String cause) {
    return new BadInputException("An image of " + camera.topicName() + " " + cause + ".");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public OptionalInt expectedFrames() {
    double interval = camera.interval() > 0 ? camera.interval() : Double.MIN_NORMAL;
    double frames =
        Math.min((double) camera.imageCount(), options.endSeconds() / interval)
            - options.startSeconds() / interval;
    return frames >= 1 ? OptionalInt.of((int) Math.rint(frames)) : OptionalInt.empty();
  }

  @Override
  public Optional<Camera> camera() {
    return camera
        .calibration()
        .map(
            found ->
                found.forImages(width, height, name, "give --calib or --fov in its place", notes));
  }

  @Override
  public Optional<SourceImu> imu() {
    return camera.imu(options.startSeconds(), options.endSeconds());
  }

  @Override
  public void close() {
    camera.close();
    bag.close();
  }
}
