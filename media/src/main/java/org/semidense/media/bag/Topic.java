package org.semidense.media.bag;

/**
 * A named stream of messages.
 *
 * @param type as sensor_msgs/Image, in ROS 2 too
 * @param serialization ros1 or cdr, for messages that can be read
 */
record Topic(String name, String type, String serialization) {
  static final String IMAGE = "sensor_msgs/Image";
  static final String COMPRESSED_IMAGE = "sensor_msgs/CompressedImage";
  static final String CAMERA_INFO = "sensor_msgs/CameraInfo";
  static final String IMU = "sensor_msgs/Imu";

  Topic {
    name = name.replaceAll("\\p{Cc}", " ");
    type = type.replace("/msg/", "/");
  }

  boolean holds(String wanted) {
    return type.equals(wanted) && (isCdr() || serialization.equals("ros1"));
  }

  boolean isCdr() {
    return serialization.equals("cdr");
  }

  /** Whether the user means this topic. The leading slash is optional in ROS. */
  boolean isCalled(String typed) {
    return name.replaceFirst("^/", "").equals(typed.replaceFirst("^/", ""));
  }

  /** The name up to its last slash, with that slash. */
  String namespace() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}
