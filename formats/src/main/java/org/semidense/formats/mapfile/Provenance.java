package org.semidense.formats.mapfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;

/**
 * Where a map's images, its camera and its size came from.
 *
 * @param source of the last recording; null if that cannot be read again
 * @param startCamera the one that the last recording was undistorted with, before any refinement;
 *     null if the map was saved without it
 * @param metricMaps the numbers of the separate maps that are in metres, by scaling or by an IMU
 */
public record Provenance(
    @Nullable Source source, @Nullable Camera startCamera, List<Integer> metricMaps) {
  public static final Provenance NONE = new Provenance(null, null, List.of());

  private static final String SOURCE = "srce";
  private static final String START = "strt";
  private static final String METRIC = "metr";

  /**
   * An input, and the flags that decide its frames and their stamps.
   *
   * @param files the absolute paths of its parts, as the system that mapped them spells them
   * @param topic empty if none was named
   * @param rate 0 if none was given
   */
  public record Source(List<String> files, String topic, double rate, double startSeconds) {}

  public Provenance withSource(@Nullable Source other) {
    return new Provenance(other, startCamera, metricMaps);
  }

  public Provenance withStartCamera(Camera other) {
    return new Provenance(source, other, metricMaps);
  }

  public Provenance plusMetric(int map) {
    return new Provenance(
        source,
        startCamera,
        Stream.concat(metricMaps.stream(), Stream.of(map)).distinct().sorted().toList());
  }

  void write(ChunkWriter out) throws IOException {
    if (source != null) {
      out.text(source.topic);
      out.numbers(source.rate, source.startSeconds);
      source.files.forEach(out::text);
      out.finish(SOURCE);
    }
    if (startCamera != null) {
      MapFile.writeCamera(startCamera, out);
      out.finish(START);
    }
    if (!metricMaps.isEmpty()) {
      metricMaps.forEach(out::integers);
      out.finish(METRIC);
    }
  }

  /** This, with what a chunk adds to it. */
  Provenance plus(Chunk in) {
    if (in.tag().equals(SOURCE)) {
      String topic = in.text();
      double rate = in.number();
      double start = in.number();
      List<String> files = new ArrayList<>();
      do {
        files.add(in.text());
      } while (in.hasMore());
      return withSource(new Source(List.copyOf(files), topic, rate, start));
    } else if (in.tag().equals(START)) {
      return withStartCamera(new Camera(in.pinhole(), MapReader.readLens(in)));
    } else if (in.tag().equals(METRIC)) {
      List<Integer> maps = new ArrayList<>();
      while (in.hasMore()) {
        maps.add(in.natural("map"));
      }
      return new Provenance(source, startCamera, List.copyOf(maps));
    }
    return this;
  }
}
