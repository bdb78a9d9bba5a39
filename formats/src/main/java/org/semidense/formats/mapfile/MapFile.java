package org.semidense.formats.mapfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.semidense.core.camera.Camera;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.text.TextFile;

/** Reads and writes map.semidense: a signature, a version, and checksummed chunks. */
public final class MapFile {
  /** The file's name in a folder of results. */
  public static final String NAME = "map.semidense";

  static final int VERSION = 1;

  /** As in PNG, the first and the last two bytes show a transfer that took the file for text. */
  static final String SIGNATURE = "\211SEMIDENSE\r\n";

  /** An edge's kind is stored as its index here. */
  static final List<Edge.Kind> KINDS =
      List.of(Edge.Kind.ODOMETRY, Edge.Kind.NEIGHBOUR, Edge.Kind.LOOP);

  private static final int RECORDS_PER_CHUNK = 4096;

  private MapFile() {}

  /** The file that a path stands for: itself, or the map in a folder of results. */
  public static Path at(Path path) {
    return Files.isDirectory(path) ? path.resolve(NAME) : path;
  }

  /** Reads a map file, or the one in a folder of results. Every fault is a BadInputException. */
  public static SavedMap read(Path path) {
    Path file = at(path);
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Reads a stream, which messages call {@code name}. */
  public static SavedMap read(String name, InputStream in) throws IOException {
    return new MapReader(name, in).read();
  }

  /** Writes the map. The same map always gives the same bytes. */
  public static void write(SavedMap saved, OutputStream out) throws IOException {
    out.write(SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
    out.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(VERSION).array());
    MapSnapshot map = saved.map();
    ChunkWriter chunk = new ChunkWriter(out);
    chunk.integers(map.keyframes().size(), map.edges().size(), map.frames().size());
    writeCamera(saved.camera(), chunk);
    chunk.numbers(saved.readoutSeconds());
    chunk.finish("HEAD");
    KeyframeIds.write(map, chunk);
    for (Keyframe keyframe : map.keyframes()) {
      KeyframeCodec.write(keyframe, chunk);
      chunk.finish("KEYF");
      KeyframeCodec.writeOptics(keyframe, chunk);
    }
    writeRecords(map.edges(), edge -> writeEdge(edge, chunk), "EDGE", chunk);
    writeRecords(map.frames(), frame -> writeFrame(frame, chunk), "FRAM", chunk);
    AssessmentChunks.write(map, saved.assessment(), chunk);
    saved.provenance().write(chunk);
    chunk.finish("DONE");
  }

  private static <T> void writeRecords(
      List<T> records, Consumer<T> writer, String tag, ChunkWriter chunk) throws IOException {
    for (int start = 0; start < records.size(); start += RECORDS_PER_CHUNK) {
      records.subList(start, Math.min(records.size(), start + RECORDS_PER_CHUNK)).forEach(writer);
      chunk.finish(tag);
    }
  }

  static void writeCamera(Camera camera, ChunkWriter out) {
    out.pinhole(camera.pinhole());
    out.text(camera.lens().model());
    out.integers(camera.lens().coefficients().size());
    for (double coefficient : camera.lens().coefficients()) {
      out.numbers(coefficient);
    }
  }

  private static void writeEdge(Edge edge, ChunkWriter out) {
    out.integers(edge.from(), edge.to(), KINDS.indexOf(edge.kind()));
    out.similarity(edge.measurement());
    out.numbers(edge.information());
  }

  private static void writeFrame(PosedFrame frame, ChunkWriter out) {
    out.integers(frame.recording(), frame.keyframe());
    out.numbers(frame.timestamp());
    out.rigid(frame.keyframeFromFrame());
  }
}
