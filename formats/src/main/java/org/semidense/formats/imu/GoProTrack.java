package org.semidense.formats.imu;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuSettings;

/** Collects the IMU in the metadata (GPMF) of a GoPro's video, from HERO5 on. */
public final class GoProTrack {
  /** Of one sensor: seven hours at 200 Hz. The rest is left out. */
  private static final int MOST_SAMPLES = 5_000_000;

  /** The camera's right, down and forwards in the body's axes. The lens is centimetres away. */
  private static final SE3 BODY_FROM_CAMERA =
      new SE3(SO3.fromMatrix(-1, 0, 0, 0, 0, -1, 0, -1, 0), Vec3.ZERO);

  final GpmfSensor gyroscope = new GpmfSensor("GYRO");
  final GpmfSensor accelerometer = new GpmfSensor("ACCL");

  private final String name;
  private ImuSettings settings = ImuSettings.UNKNOWN;
  private int damaged;

  /** {@code name} is the video's, for messages. */
  public GoProTrack(String name) {
    this.name = name;
  }

  /**
   * Takes the next payload, which covers {@code seconds} of the video from {@code start} on. The
   * settings in the video's header are a payload too. A damaged one is counted and left out.
   */
  public void add(ByteBuffer payload, double start, double seconds) {
    if (Math.max(gyroscope.count(), accelerometer.count()) > MOST_SAMPLES) {
      return;
    }
    try {
      for (GpmfEntry entry : GpmfEntry.parse(payload).stream().flatMap(GpmfEntry::all).toList()) {
        switch (entry.key()) {
          case "STRM" -> {
            gyroscope.add(entry, start, seconds);
            accelerometer.add(entry, start, seconds);
          }
          case "SROT" -> settings = settings.withReadout(entry.number() / 1000);
          case "EISE" -> settings = settings.withStabilised(entry.text().startsWith("Y"));
          default -> {}
        }
      }
    } catch (IllegalArgumentException e) {
      damaged++;
    }
  }

  /**
   * Empty if the track has no IMU.
   *
   * @param turned whether the video is shown turned or mirrored against the camera's body
   * @throws BadInputException if too little of it can be read
   */
  public Optional<SourceImu> imu(boolean turned, Consumer<String> notes) {
    ImuReadings readings = new ImuReadings(name, "sample", notes);
    gyroscope.series().pair(accelerometer.series(), readings::add);
    if (damaged > 0) {
      if (readings.isEmpty()) {
        throw new BadInputException(name + " has a metadata track that is too damaged to read.");
      }
      notes.accept(name + ": " + damaged + " damaged part(s) of its metadata were left out.");
    }
    if (readings.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SourceImu.of(name, readings.withStampsInSeconds())
            .with(turned ? settings : settings.withGiven(ImuCalibration.of(BODY_FROM_CAMERA, 0))));
  }
}
