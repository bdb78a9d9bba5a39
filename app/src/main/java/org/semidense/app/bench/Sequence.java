package org.semidense.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/**
 * A folder with a video named video.*, or else with frames, and perhaps the camera and the truth.
 */
record Sequence(Path folder) {

  /**
   * The subfolders by name, or the chosen ones in the order given. A sequence stands for itself,
   * and the folder of {@code results} is none.
   */
  static List<Sequence> in(Path parent, List<String> chosen, Path results) {
    if (!Files.isDirectory(parent)) {
      throw new BadInputException(
          parent + " is not a folder. Name one that holds a folder for each sequence.");
    }
    Sequence itself = new Sequence(parent.toAbsolutePath().normalize());
    List<Sequence> all =
        itself.video().isPresent() || itself.truth().isPresent()
            ? List.of(itself)
            : itself.entries().stream()
                .filter(Files::isDirectory)
                .map(Sequence::new)
                .filter(sequence -> !sequence.name().startsWith(".") && !sequence.isAt(results))
                .toList();
    if (all.isEmpty()) {
      throw new BadInputException(
          parent
              + " holds no sequences. Each is a folder with video.mp4, camera.yaml and groundtruth.txt.");
    }
    List<String> names = all.stream().map(Sequence::name).toList();
    for (String name : chosen) {
      if (!names.contains(name)) {
        throw new BadInputException(
            parent
                + " has no sequence "
                + name
                + ". Choose from "
                + String.join(", ", names)
                + ".");
      }
    }
    return chosen.isEmpty()
        ? all
        : chosen.stream().map(name -> all.get(names.indexOf(name))).toList();
  }

  String name() {
    return String.valueOf(folder.getFileName());
  }

  boolean isAt(Path other) {
    try {
      return Files.exists(other) && Files.isSameFile(folder, other);
    } catch (IOException e) {
      throw TextFile.unreadable(other, e);
    }
  }

  Path input() {
    return video().orElse(folder);
  }

  Optional<Path> calibration() {
    return Optional.of(folder.resolve("camera.yaml")).filter(Files::exists);
  }

  Optional<Path> truth() {
    return Optional.of(folder.resolve("groundtruth.txt")).filter(Files::exists);
  }

  /** The words with {name}, {folder} and {out} filled in. */
  List<String> fill(List<String> words, Path out) {
    return words.stream()
        .map(
            word ->
                word.replace("{name}", name())
                    .replace("{folder}", folder.toString())
                    .replace("{out}", out.toString()))
        .toList();
  }

  private Optional<Path> video() {
    return entries().stream()
        .filter(file -> String.valueOf(file.getFileName()).startsWith("video."))
        .findFirst();
  }

  private List<Path> entries() {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw TextFile.unreadable(folder, e);
    }
  }
}
