package org.semidense.media;

import java.util.function.Consumer;

/** A message for a test's bag. Times are in milliseconds after {@link #EPOCH}. */
public record RosMessage(
    String topic, String type, long stamp, long logged, Consumer<Packer> fields) {
  static final long EPOCH = 1_700_000_000;

  /** The recorder receives each message late. */
  private static RosMessage of(String topic, String type, long stamp, Consumer<Packer> fields) {
    return new RosMessage(topic, "sensor_msgs/" + type, stamp, stamp + 30, fields);
  }

  public static RosMessage image(
      String topic, long stamp, String encoding, int width, int height, byte[] data) {
    return of(
        topic,
        "Image",
        stamp,
        out ->
            out.number(4, height)
                .number(4, width)
                .text(encoding)
                .number(1, 0)
                .number(4, data.length / height)
                .array(data));
  }

  static RosMessage compressed(String topic, long stamp, String format, byte[] data) {
    return of(topic, "CompressedImage", stamp, out -> out.text(format).array(data));
  }

  /** Its rectified images have nine tenths of the focal length. */
  static RosMessage cameraInfo(String topic, int width, int height, double focal, int binning) {
    double cx = (width - 1) / 2.0;
    double cy = (height - 1) / 2.0;
    return of(
        topic,
        "CameraInfo",
        0,
        out ->
            out.number(4, height)
                .number(4, width)
                .text("plumb_bob")
                .number(4, 5)
                .doubles(-0.1, 0, 0, 0, 0)
                .doubles(focal, 0, cx, 0, focal, cy, 0, 0, 1)
                .doubles(1, 0, 0, 0, 1, 0, 0, 0, 1)
                .doubles(0.9 * focal, 0, cx, 0, 0, 0.9 * focal, cy, 0, 0, 0, 1, 0)
                .number(4, binning)
                .number(4, binning)
                .raw(new byte[17]));
  }

  /** At rest but for a turn about x. */
  static RosMessage imu(String topic, long stamp, double rate) {
    return of(
        topic,
        "Imu",
        stamp,
        out ->
            out.doubles(new double[13])
                .doubles(rate, 0, 0)
                .doubles(new double[9])
                .doubles(0, 0, 9.81)
                .doubles(new double[9]));
  }

  RosMessage stamped(long other) {
    return new RosMessage(topic, type, other, logged, fields);
  }

  long loggedNanos() {
    return (EPOCH * 1000 + logged) * 1_000_000;
  }

  byte[] data(boolean cdr) {
    Packer out = cdr ? new Packer(true) : new Packer(false).number(4, 0);
    fields.accept(
        out.number(4, EPOCH + stamp / 1000).number(4, stamp % 1000 * 1_000_000).text("rig"));
    return new Packer(false)
        .raw(cdr ? new byte[] {0, 1, 0, 0} : new byte[0])
        .raw(out.bytes())
        .bytes();
  }
}
