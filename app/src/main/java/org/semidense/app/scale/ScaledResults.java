package org.semidense.app.scale;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.Results;
import org.semidense.formats.text.TextFile;

/** Writes a map that was given its true size, with the other files of a run. */
public final class ScaledResults {
  private ScaledResults() {}

  /**
   * {@code original} is the file that the map was read from. It is kept, also in its own folder.
   */
  public static void write(SavedMap scaled, Path original, Path folder, Consumer<String> notes) {
    int recording = scaled.lastRecording();
    int tracked =
        (int) scaled.map().frames().stream().filter(it -> it.recording() == recording).count();
    Assessment assessment = scaled.assessment();
    RunResult run =
        new RunResult(
            scaled.map(),
            recording,
            scaled.camera(),
            0,
            scaled.readoutSeconds(),
            new RunStatus(Math.max(tracked, assessment.stamps().size()), tracked, 0, 0, 0, 0),
            assessment.gaps(),
            null,
            assessment.stamps(),
            assessment.verdict());
    // Scaling does not make a checkpoint whole.
    boolean complete =
        !TextFile.holds(original.resolveSibling("summary.json"), "\"complete\": false");
    List<RuntimeException> faults =
        new ResultWriter(folder, List.of(original), notes)
            .write(Results.of(run).with(scaled.provenance()), 0, complete);
    if (!faults.isEmpty()) {
      throw faults.get(0);
    }
  }
}
