package org.semidense.formats.mapfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.Edge;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;

/**
 * The chunks that tell how far a map can be trusted, and its frames' zooms. Their tags are in lower
 * case, so a program that does not know them passes over them, and a map may lack any of them.
 */
final class AssessmentChunks {
  private static final double UNKNOWN_ERROR = -1;

  private double @Nullable [] qualities;
  private double @Nullable [] zooms;
  private int @Nullable [] landmarks;
  private @Nullable Verdict verdict;
  private List<Double> stamps = List.of();
  private final List<Gap> gaps = new ArrayList<>();
  private final int edgeCount;
  private final int frameCount;

  AssessmentChunks(int edgeCount, int frameCount) {
    this.edgeCount = edgeCount;
    this.frameCount = frameCount;
  }

  static void write(MapSnapshot map, Assessment assessment, ChunkWriter out) throws IOException {
    out.numbers(map.frames().stream().mapToDouble(PosedFrame::quality).toArray());
    out.finish("qual");
    if (map.frames().stream().anyMatch(frame -> frame.zoom() != 1)) {
      out.numbers(map.frames().stream().mapToDouble(PosedFrame::zoom).toArray());
      out.finish("zoom");
    }
    out.integers(map.edges().stream().mapToInt(Edge::landmarks).toArray());
    out.finish("rest");
    assessment.stamps().forEach(out::numbers);
    out.finish("time");
    for (Gap gap : assessment.gaps()) {
      out.integers(gap.frames());
      gap.stamps().forEach(out::numbers);
      out.text(gap.trouble().name());
    }
    out.finish("gaps");
    Verdict verdict = assessment.verdict();
    if (verdict != null) {
      out.numbers(
          Double.isFinite(verdict.expectedError()) ? verdict.expectedError() : UNKNOWN_ERROR);
      for (Doubt doubt : verdict.doubts()) {
        out.integers(doubt.recording());
        out.numbers(doubt.start(), doubt.end());
        out.text(doubt.trouble().name());
      }
      out.finish("verd");
    }
  }

  /** Takes in a chunk, if it is one of these. */
  void read(Chunk in) {
    switch (in.tag()) {
      case "qual" -> qualities = readQualities(in);
      case "zoom" -> zooms = readZooms(in);
      case "rest" -> landmarks = in.indices(edgeCount, Integer.MAX_VALUE, "landmark count");
      case "time" -> stamps = readStamps(in);
      case "gaps" -> readGaps(in);
      case "verd" -> verdict = readVerdict(in);
      default -> {}
    }
  }

  Assessment assessment() {
    return new Assessment(verdict, stamps, List.copyOf(gaps));
  }

  /**
   * The map with its qualities, zooms and counts. Counts that were not saved come from the
   * keyframes.
   */
  MapSnapshot completed(MapSnapshot map) {
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : map.edges()) {
      int count =
          landmarks != null
              ? landmarks[edges.size()]
              : map.observationsBetween(edge.from(), edge.to());
      edges.add(
          new Edge(
              edge.from(), edge.to(), edge.kind(), edge.measurement(), edge.information(), count));
    }
    List<PosedFrame> frames = new ArrayList<>();
    for (PosedFrame frame : map.frames()) {
      double quality = qualities != null ? qualities[frames.size()] : frame.quality();
      frames.add(
          new PosedFrame(
              frame.recording(),
              frame.timestamp(),
              frame.keyframe(),
              frame.keyframeFromFrame(),
              quality,
              zooms != null ? zooms[frames.size()] : 1));
    }
    return new MapSnapshot(map.keyframes(), List.copyOf(edges), List.copyOf(frames));
  }

  private double[] readQualities(Chunk in) {
    double[] values = in.numbers(frameCount);
    if (Arrays.stream(values).anyMatch(value -> value < 0 || value > 1)) {
      throw in.holds("a quality that is not from 0 to 1");
    }
    return values;
  }

  private double[] readZooms(Chunk in) {
    double[] values = in.numbers(frameCount);
    if (Arrays.stream(values).anyMatch(value -> value <= 0)) {
      throw in.holds("a zoom that is not positive");
    }
    return values;
  }

  private static List<Double> readStamps(Chunk in) {
    List<Double> all = new ArrayList<>();
    while (in.hasMore()) {
      all.add(in.number());
    }
    return all.stream().sorted().toList();
  }

  private void readGaps(Chunk in) {
    while (in.hasMore()) {
      List<Double> own = Arrays.stream(in.numbers(in.natural("number of frames"))).boxed().toList();
      if (own.isEmpty()) {
        throw in.holds("a gap of no frames");
      }
      readTrouble(in).ifPresent(cause -> gaps.add(new Gap(own, cause)));
    }
  }

  /** Null if a later version gave a cause that this one lacks. The map is then judged again. */
  private static @Nullable Verdict readVerdict(Chunk in) {
    double error = in.number();
    List<Doubt> doubts = new ArrayList<>();
    while (in.hasMore()) {
      int recording = in.natural("recording");
      double[] span = in.numbers(2);
      Optional<Trouble> cause = readTrouble(in);
      if (cause.isEmpty()) {
        return null;
      }
      doubts.add(new Doubt(recording, span[0], span[1], cause.get()));
    }
    return new Verdict(error < 0 ? Double.NaN : error, doubts);
  }

  private static Optional<Trouble> readTrouble(Chunk in) {
    String name = in.text();
    return Arrays.stream(Trouble.values()).filter(cause -> cause.name().equals(name)).findFirst();
  }
}
