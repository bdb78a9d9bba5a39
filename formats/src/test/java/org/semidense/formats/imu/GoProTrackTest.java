package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuSamples;

class GoProTrackTest {
  private static final double HERTZ = 198.6;

  private final List<String> notes = new ArrayList<>();

  private static byte[] entry(String key, char type, int size, byte[] data) {
    return ByteBuffer.allocate(8 + (data.length + 3) / 4 * 4)
        .put(key.getBytes(StandardCharsets.US_ASCII))
        .put((byte) type)
        .put((byte) size)
        .putShort((short) (data.length / size))
        .put(data)
        .array();
  }

  private static byte[] nest(String key, byte[]... entries) {
    ByteBuffer all = ByteBuffer.allocate(Stream.of(entries).mapToInt(e -> e.length).sum());
    Stream.of(entries).forEach(all::put);
    return entry(key, '\0', 4, all.array());
  }

  /** Stored as x, minus z and y, in thousandths. */
  private static byte[] stream(String key, int second, DoubleFunction<Vec3> sensor) {
    int first = (int) Math.ceil(second * HERTZ);
    int end = (int) Math.ceil((second + 1) * HERTZ);
    ByteBuffer values = ByteBuffer.allocate(6 * (end - first));
    for (int i = first; i < end; i++) {
      Vec3 v = sensor.apply(i / HERTZ).times(1000);
      values.putShort((short) v.x()).putShort((short) -v.z()).putShort((short) v.y());
    }
    return nest(
        "STRM",
        entry("TSMP", 'L', 4, ByteBuffer.allocate(4).putInt(end).array()),
        entry("ORIN", 'c', 3, "XzY".getBytes(StandardCharsets.US_ASCII)),
        entry("SCAL", 's', 2, ByteBuffer.allocate(2).putShort((short) 1000).array()),
        entry(key, 's', 6, values.array()));
  }

  private static byte[] payload(int second) {
    return nest(
        "DEVC",
        stream("ACCL", second, t -> new Vec3(0.1, 0.2, 9.8)),
        stream("GYRO", second, t -> new Vec3(t, 0.5, -0.25)),
        nest("STRM", entry("SROT", 'f', 4, ByteBuffer.allocate(4).putFloat(16).array())));
  }

  private Optional<SourceImu> read(int seconds, IntFunction<byte[]> payloads) {
    GoProTrack track = new GoProTrack("GX010042.MP4");
    for (int second = 0; second < seconds; second++) {
      track.add(ByteBuffer.wrap(payloads.apply(second)), second, 1);
    }
    return track.imu(false, notes::add);
  }

  @Test
  void timesTheSamplesOnBothSidesOfADamagedPayload() {
    SourceImu imu =
        read(12, second -> second == 6 ? Arrays.copyOf(payload(6), 99) : payload(second))
            .orElseThrow();
    ImuSamples samples = imu.samples();
    assertThat(samples.size()).isCloseTo((int) (11 * HERTZ), within(3));
    for (int i = 0; i < samples.size(); i++) {
      Vec3 truth = new Vec3(samples.times()[i], 0.5, -0.25);
      assertThat(samples.gyroscope().get(i).distanceTo(truth)).isLessThan(1 / HERTZ);
    }
    assertThat(samples.covers(6.2, 6.8)).isFalse();
    assertThat(imu.stated().readoutSeconds()).isEqualTo(0.016);
    assertThat(notes).anyMatch(note -> note.contains("1 damaged part"));
  }

  @Test
  void refusesEndlessNesting() {
    byte[] nested = payload(0);
    for (int depth = 0; depth < 5000; depth++) {
      nested = nest("DEVC", nested);
    }
    byte[] deep = nested;
    assertThatThrownBy(() -> read(1, second -> deep)).hasMessageContaining("too damaged");
  }

  @Test
  void anyDamageGivesSamplesOrAClearError() {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 300; trial++) {
      try {
        Optional<SourceImu> imu = read(2, second -> damaged(payload(second), random));
        imu.ifPresent(
            found -> assertThat(found.samples().times()).isSorted().doesNotContain(Double.NaN));
        read += imu.isPresent() ? 1 : 0;
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("GX010042.MP4");
      }
    }
    assertThat(read).isBetween(30, 290);
  }

  /** Mostly in the entries' headers, which are at the start of each half. */
  private static byte[] damaged(byte[] payload, Random random) {
    for (int hits = random.nextInt(4); hits > 0; hits--) {
      payload[random.nextInt(2) * (payload.length / 2 - 16) + random.nextInt(64)] =
          (byte) (random.nextBoolean() ? random.nextInt() : "\0fdJ".charAt(random.nextInt(4)));
    }
    return random.nextInt(10) == 0
        ? Arrays.copyOf(payload, random.nextInt(payload.length))
        : payload;
  }

  @Test
  void readsTheTracksOfFourModels() throws IOException {
    Map<String, Integer> counts = Map.of("hero5", 399, "hero6", 204, "hero7", 3369, "hero11", 2192);
    for (Map.Entry<String, Integer> model : counts.entrySet()) {
      ByteBuffer bytes =
          ByteBuffer.wrap(
              Files.readAllBytes(SharedData.resolve("recordings/" + model.getKey() + ".raw")));
      GoProTrack track = new GoProTrack(model.getKey());
      int second = 0;
      for (GpmfEntry device : GpmfEntry.parse(bytes)) {
        track.add(device.data(), second, 1);
        second += device.all().anyMatch(entry -> entry.key().equals("GYRO")) ? 1 : 0;
      }
      assertThat(track.gyroscope.count()).isEqualTo(model.getValue());
      ImuSamples samples = track.imu(false, notes::add).orElseThrow().samples();
      assertThat(1 / samples.interval()).isBetween(180.0, 410.0);
      if (model.getKey().equals("hero5")) {
        assertThat(samples.accelerometer().get(0).distanceTo(new Vec3(-0.182, 0.926, 9.770)))
            .isLessThan(1e-3);
      }
    }
  }
}
