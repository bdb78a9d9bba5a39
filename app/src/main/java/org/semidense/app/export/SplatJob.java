package org.semidense.app.export;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.semidense.engine.Engine;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.splat.Footage;
import org.semidense.formats.splat.Progress;
import org.semidense.formats.splat.SplatExport;
import org.semidense.media.FrameSource;
import org.semidense.media.InputChoice;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

/**
 * An export for splatting, with the finding of the map's input.
 *
 * @param mapFile where the map is or will be saved. Its input is also looked for near it
 * @param named the input's parts as the user named them; empty to take those that the map remembers
 */
public record SplatJob(SavedMap saved, Path mapFile, List<Path> named) {
  private static final Provenance.Source UNKNOWN = new Provenance.Source(List.of(), "", 0, 0);

  /** Returns the number of images. */
  public int write(SplatExport settings, Path folder, Progress progress) {
    List<Path> parts = named.isEmpty() ? remembered() : withLaterParts();
    Footage footage = parts.isEmpty() ? null : open(parts);
    if (footage == null) {
      progress.note(
          (source().files().isEmpty()
                  ? "This map does not know its input"
                  : "This map's input, "
                      + String.join(", ", source().files())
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

  private Provenance.Source source() {
    return Objects.requireNonNullElse(saved.provenance().source(), UNKNOWN);
  }

  /** Where they were, or else in or beside the folder of results, as after a move of both. */
  private List<Path> remembered() {
    Path folder = mapFile.toAbsolutePath().resolveSibling("");
    return Stream.of(
            source().files().stream().map(File::new).toList(),
            namesIn(folder),
            namesIn(folder.resolve("..")))
        .filter(files -> files.stream().allMatch(File::exists))
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(file -> file.toPath().toAbsolutePath())
        .toList();
  }

  /** The first part of several stands for all, if the others are beside it. */
  private List<Path> withLaterParts() {
    List<File> beside = namesIn(named.get(0).toAbsolutePath().resolveSibling(""));
    return named.size() == 1 && beside.stream().skip(1).allMatch(File::exists)
        ? Stream.concat(named.stream(), beside.stream().skip(1).map(File::toPath)).toList()
        : named;
  }

  /** The map may come from a system with the other separator. */
  private List<File> namesIn(Path folder) {
    return source().files().stream()
        .map(file -> new File(folder.toFile(), file.replaceFirst("(?s).*[/\\\\]", "")))
        .toList();
  }

  private Footage open(List<Path> parts) {
    // An absolute path is never taken for a webcam or an address.
    String input = parts.get(0).toAbsolutePath().toString();
    SourceOptions options = options(parts.subList(1, parts.size()));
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

  private SourceOptions options(List<Path> laterParts) {
    Provenance.Source source = source();
    InputChoice choice = InputChoice.NONE.withLaterParts(laterParts);
    SourceOptions options =
        SourceOptions.defaults()
            .withRange(source.startSeconds(), Double.POSITIVE_INFINITY)
            .withChoice(source.topic().isEmpty() ? choice : choice.withTopic(source.topic()));
    return source.rate() > 0 ? options.withRate(source.rate()) : options;
  }
}
