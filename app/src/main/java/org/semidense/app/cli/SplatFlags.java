package org.semidense.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.semidense.app.export.SplatJob;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.splat.Progress;
import org.semidense.formats.splat.SplatExport;
import org.semidense.formats.text.Numbers;
import picocli.CommandLine.Option;

/** The flags of {@code export --splat}, and its progress on the terminal. */
final class SplatFlags {
  @Option(
      names = "--splat",
      paramLabel = "DIR",
      description = "Write a data set for Gaussian splatting, with sharp frames from the input.")
  private @Nullable Path folder;

  @Option(
      names = "--source",
      paramLabel = "INPUT",
      description = "For --splat: the map's input, if it has moved. Give it again for each part.")
  private List<Path> source = new ArrayList<>();

  @Option(
      names = "--images",
      paramLabel = "N",
      description =
          "For --splat: how many frames to take. By default 50 to 300, as the path needs.")
  private @Nullable Integer images;

  @Option(
      names = "--max-size",
      paramLabel = "PIXELS",
      description = "For --splat: the longest side of an image (" + SplatExport.USUAL_SIDE + ").")
  private @Nullable Integer longestSide;

  /** Refuses the other flags without --splat. */
  boolean isAsked() {
    if (folder == null && (!source.isEmpty() || images != null || longestSide != null)) {
      throw new BadInputException(
          "--source, --images and --max-size are for --splat. Add --splat DIR.");
    }
    return folder != null;
  }

  /** Does nothing without --splat. */
  void export(SavedMap saved, Path mapFile, PrintWriter err) {
    if (folder == null) {
      return;
    }
    SplatExport settings =
        new SplatExport(
            images == null ? OptionalInt.empty() : OptionalInt.of(images),
            Objects.requireNonNullElse(longestSide, SplatExport.USUAL_SIDE));
    ProgressLine line = ProgressLine.on(err);
    try {
      int count = new SplatJob(saved, mapFile, source).write(settings, folder, new Steps(line));
      line.note("A data set of " + Numbers.count(count, "image") + " is in " + folder);
    } finally {
      line.clear();
    }
  }

  /** Each step has its own bar and rate. */
  private static final class Steps implements Progress {
    private final ProgressLine line;
    private final long began = System.nanoTime();
    private String current = "";
    private double stepBegan;

    Steps(ProgressLine line) {
      this.line = line;
    }

    @Override
    public synchronized void show(String step, int done, int total) {
      double seconds = (System.nanoTime() - began) * 1e-9;
      if (!step.equals(current)) {
        current = step;
        stepBegan = seconds;
      } else {
        line.show(ProgressLine.describe(done, total, seconds - stepBegan, step), seconds);
      }
    }

    @Override
    public void note(String text) {
      line.note(text);
    }
  }
}
