package org.semidense.formats.splat;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.formats.output.Json;

/**
 * Nerfstudio's transforms.json. Its cameras have y up and z backwards, and the first pixel's centre
 * at (0.5, 0.5).
 */
final class TransformsJson {
  private TransformsJson() {}

  static void write(List<TrainingView> views, boolean masked, Writer out) throws IOException {
    boolean shared = views.stream().map(TrainingView::camera).distinct().count() == 1;
    Json.writeObject(
        out,
        json -> {
          json.writeStringField("camera_model", "PINHOLE");
          // Nerfstudio would take a camera at the top over each frame's own.
          if (shared) {
            writeCamera(json, views.get(0).camera());
          }
          json.writeStringField("ply_file_path", SplatFolder.POINTS);
          json.writeArrayFieldStart("frames");
          for (TrainingView view : views) {
            json.writeStartObject();
            json.writeStringField("file_path", SplatFolder.IMAGES + "/" + view.name());
            if (masked) {
              json.writeStringField("mask_path", SplatFolder.MASKS + "/" + view.name());
            }
            if (!shared) {
              writeCamera(json, view.camera());
            }
            writePose(json, view.worldFromCamera());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static void writeCamera(JsonGenerator json, Pinhole camera) throws IOException {
    json.writeNumberField("fl_x", camera.fx());
    json.writeNumberField("fl_y", camera.fy());
    json.writeNumberField("cx", camera.cx() + 0.5);
    json.writeNumberField("cy", camera.cy() + 0.5);
    json.writeNumberField("w", camera.width());
    json.writeNumberField("h", camera.height());
  }

  private static void writePose(JsonGenerator json, SE3 worldFromCamera) throws IOException {
    double[] r = worldFromCamera.rotation().matrix();
    double[] t = worldFromCamera.translation().toArray();
    json.writeArrayFieldStart("transform_matrix");
    for (int row = 0; row < 3; row++) {
      json.writeArray(new double[] {r[3 * row], -r[3 * row + 1], -r[3 * row + 2], t[row]}, 0, 4);
    }
    json.writeArray(new double[] {0, 0, 0, 1}, 0, 4);
    json.writeEndArray();
  }
}
