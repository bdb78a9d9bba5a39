package org.semidense.formats.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;

/** graph.json: every keyframe and every edge. */
final class GraphJson {
  private static final int VERSION = 1;

  private GraphJson() {}

  static void write(MapSnapshot map, Writer out) throws IOException {
    Json.writeObject(
        out,
        json -> {
          json.writeNumberField("version", VERSION);
          json.writeArrayFieldStart("keyframes");
          for (Keyframe keyframe : map.keyframes()) {
            writeKeyframe(json, keyframe);
          }
          json.writeEndArray();
          json.writeArrayFieldStart("edges");
          for (Edge edge : map.edges()) {
            writeEdge(json, edge, map.residual(edge));
          }
          json.writeEndArray();
        });
  }

  private static void writeKeyframe(JsonGenerator json, Keyframe keyframe) throws IOException {
    json.writeStartObject();
    json.writeNumberField("id", keyframe.id());
    json.writeNumberField("recording", keyframe.recording());
    json.writeNumberField("map", keyframe.map());
    json.writeNumberField("timestamp", keyframe.timestamp());
    writeSimilarity(json, keyframe.worldFromKeyframe());
    json.writeNumberField("points", keyframe.depth().reliableCount());
    json.writeEndObject();
  }

  private static void writeEdge(JsonGenerator json, Edge edge, double residual) throws IOException {
    json.writeStartObject();
    json.writeNumberField("from", edge.from());
    json.writeNumberField("to", edge.to());
    json.writeStringField("kind", edge.kind().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("residual", residual);
    json.writeNumberField("landmarks", edge.landmarks());
    json.writeObjectFieldStart("measurement");
    writeSimilarity(json, edge.measurement());
    json.writeEndObject();
    json.writeArrayFieldStart("information");
    for (int row = 0; row < 7; row++) {
      json.writeArray(edge.information(), 7 * row, 7);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeSimilarity(JsonGenerator json, Sim3 pose) throws IOException {
    Json.writePose(json, pose.rigid());
    json.writeNumberField("scale", pose.scale());
  }
}
