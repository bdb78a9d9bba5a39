package org.semidense.formats.splat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.PlyCloud;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.output.Tracks;

/** The files of a data set, laid out as the trainers expect them. */
final class SplatFolder {
  static final String IMAGES = "images";
  static final String MASKS = "masks";
  static final String POINTS = "points.ply";

  private final Path folder;
  private final Path model;

  /** Refuses a folder that holds another data set, as trainers would mix the two. */
  SplatFolder(Path folder) {
    this.folder = folder;
    model = folder.resolve("sparse").resolve("0");
    Stream.concat(pictures().stream(), entries(model))
        .filter(file -> SafeWriter.isStranger(file) || file.endsWith("images.txt"))
        .findFirst()
        .ifPresent(
            file -> {
              throw new BadInputException(
                  file
                      + " is not from an export for splatting, and would be mixed with this one."
                      + " Choose another folder.");
            });
    AtomicFiles.prepareFolder(folder);
  }

  /** Writes all or nothing, and removes the images of an earlier export. */
  void write(
      List<TrainingView> views, List<Tracks.Track> points, SafeWriter writer, Runnable afterImage) {
    boolean masked = views.stream().anyMatch(TrainingView::isMasked);
    AtomicFiles.prepareFolder(folder.resolve(IMAGES));
    AtomicFiles.prepareFolder(model);
    if (masked) {
      AtomicFiles.prepareFolder(folder.resolve(MASKS));
    }
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    for (TrainingView view : views) {
      files.put(
          folder.resolve(IMAGES).resolve(view.name()),
          out -> {
            view.writeImage(out);
            afterImage.run();
          });
      if (masked) {
        files.put(folder.resolve(MASKS).resolve(view.name()), view::writeMask);
      }
    }
    ColmapBinary binary = new ColmapBinary(views, points);
    files.put(model.resolve("cameras.bin"), binary::writeCameras);
    files.put(model.resolve("images.bin"), binary::writeImages);
    files.put(model.resolve("points3D.bin"), binary::writePoints);
    files.put(folder.resolve(POINTS), out -> PlyCloud.writeTracks(points, out));
    files.put(
        folder.resolve("transforms.json"),
        AtomicFiles.text(out -> TransformsJson.write(views, masked, out)));
    writer.writeAll(files, pictures().stream().filter(file -> !files.containsKey(file)).toList());
  }

  private List<Path> pictures() {
    return Stream.concat(entries(folder.resolve(IMAGES)), entries(folder.resolve(MASKS))).toList();
  }

  private static Stream<Path> entries(Path parent) {
    return Stream.of(Objects.requireNonNullElse(parent.toFile().list(), new String[0]))
        .filter(name -> !name.startsWith("."))
        .sorted()
        .map(parent::resolve);
  }
}
