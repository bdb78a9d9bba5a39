package org.semidense.formats.mapfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Lenses;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/** Reads one map file from its start to its end, and checks that its parts fit together. */
final class MapReader {
  private final String name;
  private final InputStream in;
  private final List<Keyframe> keyframes = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<PosedFrame> frames = new ArrayList<>();
  private long offset;

  MapReader(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  SavedMap read() throws IOException {
    checkSignatureAndVersion();
    Chunk head = next();
    if (!head.tag().equals("HEAD")) {
      throw Chunk.damaged(name, "it does not start with a HEAD chunk");
    }
    int keyframeCount = head.natural("number of keyframes");
    int edgeCount = head.natural("number of edges");
    int frameCount = head.natural("number of frames");
    Camera camera = new Camera(head.pinhole(), readLens(head));
    double readoutSeconds = head.number();
    Chunk chunk = next();
    KeyframeIds ids = new KeyframeIds(keyframeCount, null);
    if (chunk.tag().equals(KeyframeIds.TAG)) {
      ids = KeyframeIds.listedIn(chunk, keyframeCount);
      chunk = next();
    }
    AssessmentChunks assessed = new AssessmentChunks(edgeCount, frameCount);
    Provenance provenance = Provenance.NONE;
    for (; !chunk.tag().equals("DONE"); chunk = next()) {
      add(chunk, ids);
      assessed.read(chunk);
      provenance = provenance.plus(chunk);
    }
    checkCount("keyframes", keyframes.size(), keyframeCount);
    checkCount("edges", edges.size(), edgeCount);
    checkCount("frames", frames.size(), frameCount);
    if (in.read() >= 0) {
      throw Chunk.damaged(name, "it goes on after the map's end at byte " + offset);
    }
    MapSnapshot map = assessed.completed(new MapSnapshot(List.copyOf(keyframes), edges, frames));
    return new SavedMap(map, camera, readoutSeconds, assessed.assessment(), provenance);
  }

  private void checkSignatureAndVersion() throws IOException {
    String start =
        new String(in.readNBytes(MapFile.SIGNATURE.length()), StandardCharsets.ISO_8859_1);
    if (start.isEmpty() || !MapFile.SIGNATURE.startsWith(start)) {
      throw new BadInputException(
          name
              + (start.isEmpty() ? " is empty" : " is not a saved map")
              + ". Name the "
              + MapFile.NAME
              + " that a run wrote, or its folder.");
    }
    int version = Chunk.littleEndian(Chunk.exactly(name, in, 4, start.length())).getInt();
    offset = start.length() + 4L;
    if (version > MapFile.VERSION) {
      throw newer(
          "it has format version " + version + ", and this program reads " + MapFile.VERSION);
    } else if (version < 1) {
      throw Chunk.damaged(name, "it claims format version " + version);
    }
  }

  private Chunk next() throws IOException {
    Chunk chunk = Chunk.read(name, in, offset);
    offset += chunk.bytesInFile();
    return chunk;
  }

  private void add(Chunk chunk, KeyframeIds ids) {
    switch (chunk.tag()) {
      case "KEYF" -> keyframes.add(KeyframeCodec.read(chunk, ids.at(keyframes.size()), ids));
      case KeyframeCodec.OPTICS -> {
        int last = keyframes.size() - 1;
        if (last < 0) {
          throw chunk.holds("optics before any keyframe");
        }
        keyframes.set(last, keyframes.get(last).withOptics(KeyframeCodec.readOptics(chunk)));
      }
      case "EDGE" -> {
        while (chunk.hasMore()) {
          edges.add(readEdge(chunk, ids));
        }
      }
      case "FRAM" -> {
        while (chunk.hasMore()) {
          frames.add(readFrame(chunk, ids));
        }
      }
      case "HEAD", KeyframeIds.TAG ->
          throw Chunk.damaged(name, "it has a " + chunk.tag() + " chunk out of place");
      default -> {
        // A tag in lower case marks an addition that older programs may pass over.
        if (Character.isUpperCase(chunk.tag().charAt(0))) {
          throw newer("it has a " + chunk.tag() + " chunk, which this program does not know");
        }
      }
    }
  }

  static Lens readLens(Chunk in) {
    String model = in.text();
    double[] coefficients = in.numbers(in.natural("number of lens coefficients"));
    try {
      return Lenses.of(model, coefficients);
    } catch (IllegalArgumentException e) {
      throw in.holds("a lens " + TextFile.quote(model) + " that does not fit its coefficients");
    }
  }

  private static Edge readEdge(Chunk in, KeyframeIds ids) {
    int from = ids.read(in);
    int to = ids.read(in);
    if (from == to) {
      throw in.holds("an edge from keyframe " + from + " to itself");
    }
    Edge.Kind kind = MapFile.KINDS.get(in.below(MapFile.KINDS.size(), "kind"));
    return new Edge(from, to, kind, in.similarity(), in.numbers(49), 0);
  }

  private static PosedFrame readFrame(Chunk in, KeyframeIds ids) {
    int recording = in.natural("recording");
    int keyframe = ids.read(in);
    return new PosedFrame(recording, in.number(), keyframe, in.rigid(), 1);
  }

  private void checkCount(String what, int found, int stated) {
    if (found != stated) {
      throw Chunk.damaged(name, "it holds " + found + " " + what + ", and should hold " + stated);
    }
  }

  private BadInputException newer(String evidence) {
    return new BadInputException(
        name + " was saved by a newer Semidense: " + evidence + ". Update Semidense to open it.");
  }
}
