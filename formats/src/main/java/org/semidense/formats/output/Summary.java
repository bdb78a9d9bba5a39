package org.semidense.formats.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;

/** summary.json: the counts of a run, its verdict, its camera, and where it had no pose. */
final class Summary {
  private Summary() {}

  static void write(Results results, double seconds, boolean complete, Writer out)
      throws IOException {
    RunResult result = results.run();
    MapSnapshot map = result.map();
    long tracked = map.frames().stream().filter(f -> f.recording() == result.recording()).count();
    Json.writeObject(
        out,
        json -> {
          json.writeBooleanField("complete", complete);
          writeVerdict(json, result.verdict());
          json.writeNumberField("frames", result.status().frames());
          json.writeNumberField("tracked", tracked);
          json.writeNumberField("dropped", result.status().dropped());
          json.writeNumberField("keyframes", map.keyframes().size());
          json.writeNumberField("maps", map.maps().size());
          json.writeNumberField("loopClosures", map.loopEdges());
          json.writeNumberField("points", CloudPoints.count(map.keyframes()));
          json.writeNumberField("seconds", Math.round(1000 * seconds) / 1000.0);
          writeCamera(json, result.camera().pinhole());
          writeFocal(json, result);
          json.writeNumberField("readoutSeconds", result.readoutSeconds());
          json.writeNumberField("maskedShare", result.status().maskedShare());
          json.writeArrayFieldStart("gaps");
          for (Gap gap : result.gaps()) {
            writeGap(json, gap);
          }
          json.writeEndArray();
          results.summaryFields().writeTo(json);
        });
  }

  private static void writeCamera(JsonGenerator json, Pinhole camera) throws IOException {
    json.writeObjectFieldStart("camera");
    json.writeNumberField("width", camera.width());
    json.writeNumberField("height", camera.height());
    json.writeNumberField("fx", camera.fx());
    json.writeNumberField("fy", camera.fy());
    json.writeNumberField("cx", camera.cx());
    json.writeNumberField("cy", camera.cy());
    json.writeEndObject();
  }

  private static void writeFocal(JsonGenerator json, RunResult result) throws IOException {
    json.writeArrayFieldStart("focalRange");
    json.writeNumber(result.focalRange().getMin());
    json.writeNumber(result.focalRange().getMax());
    json.writeEndArray();
    if (result.focalSigma() > 0) {
      json.writeNumberField("focalSigma", result.focalSigma());
    } else {
      json.writeNullField("focalSigma");
    }
  }

  private static void writeGap(JsonGenerator json, Gap gap) throws IOException {
    json.writeStartObject();
    json.writeNumberField("start", gap.start());
    json.writeNumberField("end", gap.end());
    json.writeNumberField("frames", gap.frames());
    writeTrouble(json, gap.trouble());
    json.writeEndObject();
  }

  /** With no verdict there is no map, or a fault came before it was judged: neither is good. */
  private static void writeVerdict(JsonGenerator json, @Nullable Verdict verdict)
      throws IOException {
    json.writeStringField("verdict", verdict == null ? "doubtful" : verdict.word());
    if (verdict != null && Double.isFinite(verdict.expectedError())) {
      json.writeNumberField("expectedError", verdict.expectedError());
    } else {
      json.writeNullField("expectedError");
    }
    json.writeArrayFieldStart("doubts");
    for (Doubt doubt : verdict == null ? List.<Doubt>of() : verdict.doubts()) {
      json.writeStartObject();
      json.writeNumberField("start", doubt.start());
      json.writeNumberField("end", doubt.end());
      json.writeNumberField("recording", doubt.recording());
      writeTrouble(json, doubt.trouble());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeTrouble(JsonGenerator json, Trouble trouble) throws IOException {
    json.writeStringField("cause", trouble.cause());
    json.writeStringField("advice", trouble.advice());
  }
}
