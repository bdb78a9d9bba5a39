package org.semidense.app.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.semidense.engine.Engine;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.splat.Footage;
import org.semidense.formats.splat.Progress;
import org.semidense.formats.splat.SplatExport;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

/**
 * An export for splatting, from the map's input if that is found.
 *
 * @param mapFile where the map is or will be saved. Its input is also looked for near it
 * @param named the input's parts as the user named them; empty to take those that the map remembers
 */
public record SplatJob(SavedMap saved, Path mapFile, List<Path> named) {

  /** Returns the number of images. */
  public int write(SplatExport settings, Path folder, Progress progress) {
    List<Path> parts = named.isEmpty() ? input().parts() : input().withLaterParts(named);
    Footage footage = parts.isEmpty() ? null : open(parts);
    if (footage == null) {
      progress.note(
          (input().source().files().isEmpty()
                  ? "This map does not know its input"
                  : "This map's input, "
                      + String.join(", ", input().source().files())
                      + ", is no longer there")
              + ", so only its keyframes are exported, as they were mapped."
              + " For more and better images, name the input with --source.");
    }
    List<Path> inputs = Stream.concat(Stream.of(mapFile), parts.stream()).toList();
    return settings.write(
        saved.judgedBy(Engine::judge),
        footage,
        folder,
        new SafeWriter(inputs, progress::note),
        progress);
  }

  private FormerInput input() {
    return FormerInput.of(saved, mapFile);
  }

  private Footage open(List<Path> parts) {
    // An absolute path is never taken for a webcam or an address.
    String input = parts.get(0).toAbsolutePath().toString();
    SourceOptions options = input().options(parts);
    try (FrameSource first = Sources.open(input, options, note -> {})) {
      return new Footage(
          parts.get(0).toString(),
          first.width(),
          first.height(),
          first.rowDirection(),
          first.mask(),
          () -> {
            FrameSource again = Sources.open(input, options, note -> {});
            return Stream.iterate(again.next(), Objects::nonNull, previous -> again.next())
                .onClose(again::close);
          });
    }
  }
}
