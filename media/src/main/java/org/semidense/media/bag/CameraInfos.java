package org.semidense.media.bag;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.RosCameraInfo;

/** Finds and reads the sensor_msgs/CameraInfo of an image topic. */
final class CameraInfos {
  /** As in image_rect and image_rect_color, but not in direct. */
  private static final Pattern RECTIFIED = Pattern.compile("(?i)(?<![a-z])rect(ified)?(?![a-z])");

  private CameraInfos() {}

  static Optional<Calibration> find(Bag bag, Topic images, Consumer<String> notes) {
    List<Topic> all = bag.topics(Topic.CAMERA_INFO);
    boolean alone = all.size() == 1 && bag.topics(Topic.IMAGE, Topic.COMPRESSED_IMAGE).size() == 1;
    // By ROS's convention it lies beside the images, or above them if they are compressed.
    Optional<Topic> topic =
        all.stream()
            .filter(info -> alone || images.name().startsWith(info.namespace()))
            .max(
                Comparator.<Topic>comparingInt(info -> info.namespace().length())
                    .thenComparing(info -> info.name().endsWith("/camera_info")));
    if (topic.isEmpty()) {
      return Optional.empty();
    }
    String name = topic.get().name() + " in " + bag.name();
    boolean rectified = RECTIFIED.matcher(images.name()).find();
    Optional<Calibration> found =
        bag.first(topic.get()).flatMap(message -> read(name, message, rectified));
    notes.accept(
        found.isEmpty()
            ? name + " holds no calibration."
            : "The calibration is that of " + name + (rectified ? ", for rectified images." : "."));
    return found;
  }

  /** Empty for the zeros that an uncalibrated camera publishes. */
  private static Optional<Calibration> read(String name, BagMessage message, boolean rectified) {
    MessageFields fields = new MessageFields(message);
    long height = fields.unsigned();
    long width = fields.unsigned();
    String model = fields.text();
    double[] distortion = fields.doubles(fields.unsigned());
    double[] matrix = fields.doubles(9);
    fields.doubles(9); // The rectifying rotation.
    double[] projection = fields.doubles(12);
    if (rectified && projection[0] != 0) {
      matrix = projection;
      model = "";
      distortion = new double[0];
    }
    if (matrix[0] == 0) {
      return Optional.empty();
    }
    // The matrices describe the whole sensor. The images may be a region of it, and binned.
    long[] binning = {Math.max(1, fields.unsigned()), Math.max(1, fields.unsigned())};
    long[] offset = {fields.unsigned(), fields.unsigned()};
    long regionHeight = fields.unsigned();
    long regionWidth = fields.unsigned();
    long[] region = {
      regionWidth > 0 ? regionWidth : width, regionHeight > 0 ? regionHeight : height
    };
    double[] size = new double[2];
    int row = matrix.length / 3;
    for (int axis = 0; axis < 2; axis++) {
      size[axis] = (double) Math.floorDiv(region[axis], binning[axis]);
      matrix[axis * row + axis] /= (double) binning[axis];
      if (binning[axis] > 1 || offset[axis] > 0) {
        matrix[axis * row + 2] =
            (matrix[axis * row + 2] - offset[axis] + 0.5) / binning[axis] - 0.5;
      }
    }
    return Optional.of(
        RosCameraInfo.of(name, region[0] == 0 ? new double[0] : size, matrix, model, distortion));
  }
}
