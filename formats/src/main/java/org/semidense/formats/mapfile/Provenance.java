package org.semidense.formats.mapfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a map's images, its camera and its size came from.
 *
 * @param source of the last recording; null if that cannot be read again
 * @param cameraGiven whether the map's camera is a calibration as it was given, without what the
 *     refinement found
 * @param metricMaps the numbers of the separate maps that were given their true size
 */
public record Provenance(@Nullable Source source, boolean cameraGiven, List<Integer> metricMaps) {
  public static final Provenance NONE = new Provenance(null, false, List.of());

  private static final String SOURCE = "srce";
  private static final String GIVEN = "givn";
  private static final String METRIC = "metr";

  /**
   * An input, and the flags that decide its frames and their stamps.
   *
   * @param files the absolute paths of its parts, as the system that mapped them spells them
   * @param topic empty if none was named
   * @param rate 0 if none was given
   */
  public record Source(List<String> files, String topic, double rate, double startSeconds) {}

  public Provenance withInput(@Nullable Source other, boolean given) {
    return new Provenance(other, given, metricMaps);
  }

  public Provenance plusMetric(int map) {
    return new Provenance(
        source,
        cameraGiven,
        Stream.concat(metricMaps.stream(), Stream.of(map)).distinct().sorted().toList());
  }

  void write(ChunkWriter out) throws IOException {
    if (source != null) {
      out.text(source.topic);
      out.numbers(source.rate, source.startSeconds);
      source.files.forEach(out::text);
      out.finish(SOURCE);
    }
    if (cameraGiven) {
      out.finish(GIVEN);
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
      return withInput(new Source(List.copyOf(files), topic, rate, start), cameraGiven);
    } else if (in.tag().equals(GIVEN)) {
      return withInput(source, true);
    } else if (in.tag().equals(METRIC)) {
      List<Integer> maps = new ArrayList<>();
      while (in.hasMore()) {
        maps.add(in.natural("map"));
      }
      return new Provenance(source, cameraGiven, List.copyOf(maps));
    }
    return this;
  }
}
