package org.semidense.media.bag;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * A sensor_msgs/Image, or a CompressedImage, which has no size outside its data.
 *
 * @param encoding as mono8. For a compressed image its format, as "bgr8; jpeg compressed bgr8"
 * @param step bytes from one row to the next
 */
record ImageMessage(
    Topic topic,
    String encoding,
    long width,
    long height,
    long step,
    boolean bigEndian,
    ByteBuffer data) {

  static ImageMessage read(BagMessage message) {
    MessageFields fields = new MessageFields(message);
    Topic topic = message.topic();
    if (topic.holds(Topic.COMPRESSED_IMAGE)) {
      return new ImageMessage(topic, encoding(fields), 0, 0, 0, false, fields.array());
    }
    long height = fields.unsigned();
    long width = fields.unsigned();
    String encoding = encoding(fields);
    boolean bigEndian = fields.flag();
    return new ImageMessage(
        topic, encoding, width, height, fields.unsigned(), bigEndian, fields.array());
  }

  private static String encoding(MessageFields fields) {
    return fields.text().toLowerCase(Locale.ROOT);
  }

  /** ROS keeps depth as 16UC1 or 32FC1. Some drivers call it mono16, and then the name tells. */
  boolean isDepth() {
    return encoding.matches("(?s)(16[us]c1|32[fs]c1|64fc1).*|.*compresseddepth.*")
        || (encoding.startsWith("mono16")
            && topic.name().matches("(?i).*depth.*image.*|.*depth[^/]*"));
  }
}
