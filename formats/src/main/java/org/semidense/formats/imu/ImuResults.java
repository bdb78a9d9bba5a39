package org.semidense.formats.imu;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.semidense.core.status.RunResult;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.Json;
import org.semidense.formats.output.Results;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuReport;

/** Adds what the IMU found to a run's files. */
public final class ImuResults {
  private ImuResults() {}

  /**
   * With Kalibr's file, the field {@code imu} of summary.json, and the remarks of an IMU, if any.
   */
  public static Results of(RunResult run, @Nullable ImuReport imu) {
    Results results = Results.of(run);
    if (imu == null) {
      return results;
    }
    Results more = results.plusSummaryFields(json -> writeSummary(json, imu, run.readoutSeconds()));
    if (imu.metric()) {
      more = more.with(Provenance.NONE.plusMetric(run.map().maps().get(0)));
    }
    for (String line : imu.remarks()) {
      more = more.plusRemark(line);
    }
    CalibrationBelief calibration = imu.calibration();
    if (calibration == null) {
      return more;
    }
    String text = KalibrFile.format(run.camera(), calibration, imu.leverDetermined());
    return more.plusFile(KalibrFile.NAME, AtomicFiles.text(out -> out.write(text)));
  }

  private static void writeSummary(JsonGenerator json, ImuReport imu, double readoutSeconds)
      throws IOException {
    ImuReport.Scale scale = imu.scale();
    json.writeObjectFieldStart("imu");
    json.writeBooleanField("metric", imu.metric());
    json.writeBooleanField("scaleDetermined", scale != null);
    json.writeBooleanField("leverDetermined", imu.leverDetermined());
    json.writeStringField("verdict", imu.verdict());
    if (scale != null) {
      json.writeNumberField("scaleSigma", scale.sigma());
      json.writeNumberField("scaleDrift", scale.drift());
      json.writeNumberField("tiltSigma", scale.tiltSigma());
    }
    if (imu.calibration() != null) {
      writeBelief(json, imu.calibration());
      json.writeNumberField("readoutSeconds", readoutSeconds);
      json.writeBooleanField("stabilised", imu.stabilised());
      json.writeNumberField("mapsJoined", imu.joins());
      json.writeNumberField("framesCarried", imu.carriedFrames());
    }
    if (imu.online() != null) {
      json.writeObjectFieldStart("online");
      writeBelief(json, imu.online());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeBelief(JsonGenerator json, CalibrationBelief belief) throws IOException {
    ImuCalibration mean = belief.mean();
    json.writeObjectFieldStart("imuFromCamera");
    Json.writePose(json, mean.imuFromCamera());
    json.writeEndObject();
    json.writeNumberField("imuTimeMinusCameraTime", mean.clockOffset());
    json.writeNumberField("clockRate", mean.clock().rate());
    Json.writeArray(json, "gyroBias", mean.gyroBias().toArray());
    Json.writeArray(json, "accelBias", mean.accelBias().toArray());
    json.writeObjectFieldStart("sigma");
    Json.writeArray(json, "translation", belief.leverSigma().toArray());
    Json.writeArray(json, "rotation", belief.rotationSigma().toArray());
    json.writeNumberField("imuTimeMinusCameraTime", belief.clockSigma());
    json.writeNumberField("clockRate", belief.clockRateSigma());
    Json.writeArray(json, "gyroBias", belief.gyroBiasSigma().toArray());
    Json.writeArray(json, "accelBias", belief.accelBiasSigma().toArray());
    json.writeEndObject();
  }
}
