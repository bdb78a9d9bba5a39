package org.semidense.app.export;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.media.InputChoice;
import org.semidense.media.SourceOptions;

/**
 * Finds the input that a saved map was made from, to read its frames again.
 *
 * @param mapFile where the map is or will be saved. Its input is also looked for near it
 */
public record FormerInput(Provenance.Source source, Path mapFile) {
  private static final Provenance.Source UNKNOWN = new Provenance.Source(List.of(), "", 0, 0);

  public static FormerInput of(SavedMap saved, Path mapFile) {
    return new FormerInput(
        Objects.requireNonNullElse(saved.provenance().source(), UNKNOWN), mapFile);
  }

  /**
   * Where they were, or else in or beside the folder of results, as after a move of both; or none.
   */
  public List<Path> parts() {
    Path folder = mapFile.toAbsolutePath().resolveSibling("");
    return Stream.of(
            source.files().stream().map(File::new).toList(),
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
  List<Path> withLaterParts(List<Path> named) {
    List<File> beside = namesIn(named.get(0).toAbsolutePath().resolveSibling(""));
    return named.size() == 1 && beside.stream().skip(1).allMatch(File::exists)
        ? Stream.concat(named.stream(), beside.stream().skip(1).map(File::toPath)).toList()
        : named;
  }

  /** The map may come from a system with the other separator. */
  private List<File> namesIn(Path folder) {
    return source.files().stream()
        .map(file -> new File(folder.toFile(), file.replaceFirst("(?s).*[/\\\\]", "")))
        .toList();
  }

  /** The flags that give the parts' frames the stamps that they were mapped with. */
  public SourceOptions options(List<Path> parts) {

    InputChoice choice = InputChoice.NONE.withLaterParts(parts.subList(1, parts.size()));
    SourceOptions options =
        SourceOptions.defaults()
            .withRange(source.startSeconds(), Double.POSITIVE_INFINITY)
            .withChoice(source.topic().isEmpty() ? choice : choice.withTopic(source.topic()));
    return source.rate() > 0 ? options.withRate(source.rate()) : options;
  }
}
