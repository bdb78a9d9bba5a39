package org.semidense.app.eval;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.output.Json;
import org.semidense.trajectory.evaluation.ErrorStatistics;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.Rig;

/** An evaluation for programs. Every key is always there, and null where it has no value. */
public final class JsonReport {
  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Writer out, Evaluation result, List<String> warnings)
      throws IOException {
    Json.writeObject(out, json -> new JsonReport(json).fields(result, warnings));
  }

  private void fields(Evaluation result, List<String> warnings) throws IOException {
    EvaluationSettings settings = result.settings();
    Rig rig = result.rig();
    json.writeNumberField("pairs", result.pairs().size());
    json.writeStringField("align", settings.alignment().name().toLowerCase(Locale.ROOT));
    number("scale", result.world().scale());
    pose("world", result.world().rigid());
    number("timeOffset", result.timeOffset());
    number(
        "timeOffsetSigma", rig != null && settings.findsOffset() ? rig.offsetSigma() : Double.NaN);
    pose("extrinsic", result.extrinsic());
    json.writeFieldName("extrinsicUncertainty");
    if (rig != null && settings.findExtrinsic()) {
      uncertainty(rig);
    } else {
      json.writeNull();
    }
    number("logRmse", result.logRmse());
    statistics("ate", result.ate());
    statistics("ateRotation", result.ateRotation());
    json.writeObjectFieldStart("step");
    number("size", settings.step().size());
    json.writeStringField("unit", settings.step().unit().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("count", result.rpe().translation().count());
    json.writeEndObject();
    statistics("rpeTranslation", result.rpe().translation());
    statistics("rpeRotation", result.rpe().rotation());
    json.writeFieldName("warnings");
    json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
  }

  private void uncertainty(Rig rig) throws IOException {
    json.writeStartObject();
    Json.writeArray(json, "translationSigma", rig.leverSigma().toArray());
    Vec3 degrees = rig.rotationSigma().times(Math.toDegrees(1));
    Json.writeArray(json, "rotationSigma", degrees.toArray());
    directions("undeterminedTranslation", rig.undetermined().lever());
    directions("undeterminedRotation", rig.undetermined().rotation());
    json.writeEndObject();
  }

  private void directions(String name, List<Vec3> axes) throws IOException {
    json.writeArrayFieldStart(name);
    for (Vec3 axis : axes) {
      json.writeArray(axis.toArray(), 0, 3);
    }
    json.writeEndArray();
  }

  private void pose(String name, SE3 pose) throws IOException {
    json.writeObjectFieldStart(name);
    Json.writePose(json, pose);
    json.writeEndObject();
  }

  private void statistics(String name, ErrorStatistics errors) throws IOException {
    json.writeObjectFieldStart(name);
    number("rmse", errors.rmse());
    number("mean", errors.mean());
    number("median", errors.median());
    number("max", errors.max());
    json.writeEndObject();
  }

  private void number(String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
