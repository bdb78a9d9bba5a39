package org.semidense.media;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;
import org.semidense.media.bag.Bag;

/** Finds the files of a recording, which cameras and recorders split when it grows large. */
final class RecordingParts {
  private static final Pattern BAG_FILE =
      Pattern.compile("(?i)[^.].*\\.(bag(\\.active)?|(db3|mcap)(\\.zstd)?)");

  /** Names whose groups are what all parts share, and between them the part's number. */
  private static final List<Pattern> CHAPTERS =
      Stream.of(
              "(G[HXL])(\\d\\d)(\\d{4}\\.\\w+)",
              "(GP)(\\d\\d)(\\d{4}\\.\\w+)", "(DJI_\\d{4}_)(\\d{3})(\\.\\w+)")
          .map(Pattern::compile)
          .toList();

  /** The same where the number counts new recordings too, so that only the next may be a part. */
  private static final List<Pattern> COUNTED =
      Stream.of(
              "(DJI_)(?:\\d{14}_)?(\\d{4})((?:_[A-Z])?\\.\\w+)",
              "(.*_)(\\d{1,4})(\\.(?:BAG|DB3|MCAP))")
          .map(Pattern::compile)
          .toList();

  private record ChapterName(String recording, int number, boolean certain) {}

  private RecordingParts() {}

  /**
   * The named files, each readable. A ROS 2 folder stands for its files. Empty for other folders.
   */
  static List<Path> of(Path input, List<Path> later) {
    List<Path> files = new ArrayList<>();
    for (Path path : Stream.concat(Stream.of(input), later.stream()).toList()) {
      List<Path> found = Files.isDirectory(path) ? bagFilesIn(path) : List.of(path);
      if (found.isEmpty() && !later.isEmpty()) {
        throw new BadInputException(
            path
                + " is a folder, and only videos or bags are joined. Put all images in one folder.");
      }
      files.addAll(found);
    }
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      Sources.requireReadable(file);
      if (ImageFiles.isImage(file)) {
        throw new BadInputException(
            file + " is a single image. Name the folder that holds the frames.");
      } else if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new BadInputException(file + " is named twice. Name each part once.");
      } else if (Bag.isBag(file) != Bag.isBag(files.get(0))) {
        throw new BadInputException(
            "Of "
                + files.get(0)
                + " and "
                + file
                + ", only one is a bag. Name the parts of one recording.");
      }
    }
    return files;
  }

  /**
   * A recorder that died has written no metadata.yaml, so the files are found by name. It may also
   * have left an empty file, or one beside its compressed twin.
   */
  private static List<Path> bagFilesIn(Path folder) {
    List<Path> files =
        ImageFiles.inOrder(
            ImageFiles.entries(folder).stream()
                .filter(
                    file -> BAG_FILE.matcher(ImageFiles.name(file)).matches() && Bag.isBag(file))
                .toList());
    if (files.isEmpty()
        || (!Files.exists(folder.resolve("metadata.yaml")) && FolderLayouts.hasImages(folder))) {
      return List.of();
    }
    return files.stream()
        .filter(
            file ->
                !(file.toString().endsWith(".zstd")
                    && files.contains(file.resolveSibling(ImageFiles.stem(file)))))
        .toList();
  }

  /** Names the files beside these that are, or may be, other parts of the same recording. */
  static void noteOthers(List<Path> given, Consumer<String> notes) {
    Path last = given.get(given.size() - 1);
    ChapterName own = chapterName(last);
    Path folder = last.toAbsolutePath().getParent();
    if (own.number < 0 || folder == null || !Files.isReadable(folder)) {
      return;
    }
    Set<String> names = given.stream().map(ImageFiles::name).collect(Collectors.toSet());
    String others =
        ImageFiles.entries(folder).stream()
            .filter(file -> !names.contains(ImageFiles.name(file)))
            .filter(
                file -> {
                  ChapterName other = chapterName(file);
                  return other.recording.equals(own.recording)
                      && other.certain == own.certain
                      && (own.certain || other.number == own.number + 1);
                })
            .map(ImageFiles::name)
            .collect(Collectors.joining(", "));
    if (!others.isEmpty()) {
      notes.accept(
          last
              + (own.certain ? " is one chapter of a recording, which also has " : " may go on in ")
              + others
              + ". To map them as one, give all the files, in order.");
    }
  }

  private static ChapterName chapterName(Path file) {
    // Up to the HERO5, the first chapter is GOPR0042 and the second GP010042.
    String name = ImageFiles.name(file).toUpperCase(Locale.ROOT).replaceFirst("^GOPR", "GP00");
    for (Pattern pattern : Stream.concat(CHAPTERS.stream(), COUNTED.stream()).toList()) {
      Matcher match = pattern.matcher(name);
      if (match.matches()) {
        return new ChapterName(
            match.group(1) + match.group(3),
            Integer.parseInt(match.group(2)),
            CHAPTERS.contains(pattern));
      }
    }
    return new ChapterName("", -1, false);
  }
}
