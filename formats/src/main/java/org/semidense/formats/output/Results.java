package org.semidense.formats.output;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Trouble;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.text.Numbers;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * What a save writes.
 *
 * @param summaryFields more fields for summary.json
 * @param files more files, by name
 * @param remarks more lines for the closing report
 */
public record Results(
    RunResult run,
    Json.Fields summaryFields,
    Map<String, AtomicFiles.Content> files,
    List<String> remarks,
    Provenance provenance) {

  public static Results of(RunResult run) {
    return new Results(run, json -> {}, Map.of(), List.of(), Provenance.NONE);
  }

  /** Maps that are known to be in metres stay so. */
  public Results with(Provenance other) {
    Provenance both = other;
    for (int map : provenance.metricMaps()) {
      both = both.plusMetric(map);
    }
    return new Results(run, summaryFields, files, remarks, both);
  }

  public SavedMap saved() {
    return SavedMap.of(run, provenance);
  }

  public Results plusSummaryFields(Json.Fields more) {
    Json.Fields both =
        json -> {
          summaryFields.writeTo(json);
          more.writeTo(json);
        };
    return new Results(run, both, files, remarks, provenance);
  }

  public Results plusRemark(String line) {
    return new Results(
        run,
        summaryFields,
        files,
        Stream.concat(remarks.stream(), Stream.of(line)).toList(),
        provenance);
  }

  public Results plusFile(String name, AtomicFiles.Content content) {
    Map<String, AtomicFiles.Content> all = new TreeMap<>(files);
    all.put(name, content);
    return new Results(run, summaryFields, all, remarks, provenance);
  }

  /** This run's frames in the largest map, as trajectory.txt has them. */
  public Trajectory trajectory() {
    MapSnapshot map = run.map();
    int largest = map.maps().stream().findFirst().orElse(-1);
    List<PosedFrame> frames =
        map.frames().stream()
            .filter(frame -> frame.recording() == run.recording())
            .filter(frame -> map.keyframe(frame.keyframe()).map() == largest)
            .toList();
    return Trajectory.of(
        frames.stream().mapToDouble(PosedFrame::timestamp).toArray(),
        i -> map.worldFromFrame(frames.get(i)));
  }

  /** How many of this run's frames have a pose, in any map. */
  public int tracked() {
    return run.tracked();
  }

  /** The trouble that most frames had, and what to do about it. For results with no map. */
  public String whyNoMap(String input) {
    if (run.status().frames() == 0) {
      return "No map could be built from " + input + ": the run ended before mapping began.";
    }
    Map<Trouble, Integer> frames = new TreeMap<>();
    run.gaps().forEach(gap -> frames.merge(gap.trouble(), gap.frames(), Integer::sum));
    String opening =
        "No map could be built from the "
            + Numbers.count(run.status().frames(), "frame")
            + " of "
            + input;
    return frames.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .map(
            trouble ->
                opening
                    + ". The cause: "
                    + trouble.cause()
                    + ". Next time, "
                    + trouble.advice()
                    + ".")
        .orElse(opening + ". It takes a few seconds of a camera that moves sideways.");
  }
}
