package org.semidense.media;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.text.NumberTable;
import org.semidense.formats.text.TextFile;
import org.semidense.media.ImageSequence.Shot;

/** Finds the images, stamps and calibration of a TUM, EuRoC, KITTI or plain folder. */
final class FolderLayouts {
  private static final Pattern KITTI_CAMERA = Pattern.compile("image_0?([0-3])");

  private FolderLayouts() {}

  static ImageSequence read(Path folder, OptionalDouble rate, Consumer<String> notes) {
    for (Path camera : List.of(folder.resolve("mav0/cam0"), folder.resolve("cam0"), folder)) {
      if (Files.exists(camera.resolve("data.csv")) && Files.isDirectory(camera.resolve("data"))) {
        SourceOptions.noteUnusedRate(rate, folder.toString(), notes);
        List<Shot> shots = listed(camera.resolve("data.csv"), camera.resolve("data"), -9, notes);
        return new ImageSequence(
            shots, firstOf(0, camera.resolve("sensor.yaml"), folder.resolve("dso/camchain.yaml")));
      }
    }
    Supplier<Optional<Calibration>> own =
        firstOf(0, folder.resolve("camera.yaml"), folder.resolve("camera.txt"));
    if (Files.exists(folder.resolve("rgb.txt"))) {
      SourceOptions.noteUnusedRate(rate, folder.toString(), notes);
      return new ImageSequence(listed(folder.resolve("rgb.txt"), folder, 0, notes), own);
    }
    List<Path> cameras = new ArrayList<>(List.of(folder.toAbsolutePath().normalize()));
    cameras.addAll(ImageFiles.entries(folder));
    for (Path camera : cameras) {
      Matcher name = KITTI_CAMERA.matcher(ImageFiles.name(camera));
      if (name.matches() && Files.isDirectory(camera)) {
        return kitti(camera, Integer.parseInt(name.group(1)), rate, notes);
      }
    }
    boolean nested = Files.isDirectory(folder.resolve("images"));
    return new ImageSequence(
        timed(nested ? folder.resolve("images") : folder, folder.resolve("times.txt"), rate, notes),
        own);
  }

  static boolean hasImages(Path folder) {
    try {
      return !read(folder, OptionalDouble.empty(), note -> {}).shots().isEmpty();
    } catch (BadInputException none) {
      return false;
    }
  }

  private static Supplier<Optional<Calibration>> firstOf(int kittiCamera, Path... files) {
    return () ->
        Stream.of(files)
            .filter(Files::exists)
            .findFirst()
            .map(file -> Calibrations.readKitti(file, kittiCamera));
  }

  /** The odometry sequences, and the raw drives, which keep their images in data. */
  private static ImageSequence kitti(
      Path camera, int number, OptionalDouble rate, Consumer<String> notes) {
    Path sequence = camera.resolve("..").normalize();
    List<Shot> shots =
        Files.isDirectory(camera.resolve("data"))
            ? timed(camera.resolve("data"), camera.resolve("timestamps.txt"), rate, notes)
            : timed(camera, sequence.resolve("times.txt"), rate, notes);
    String raw = "calib_cam_to_cam.txt";
    return new ImageSequence(
        shots,
        firstOf(
            number,
            sequence.resolve("calib.txt"),
            sequence.resolve(raw),
            sequence.resolve("../" + raw)));
  }

  /** Rows of a stamp, in seconds times this power of ten, and a file's name. */
  private static List<Shot> listed(Path list, Path folder, int exponent, Consumer<String> notes) {
    List<Shot> shots = new ArrayList<>();
    NumberTable.read(
        list,
        row -> {
          double seconds = row.exact(0).scaleByPowerOfTen(exponent).doubleValue();
          StampFile.requireRising(
              shots.isEmpty() || seconds > shots.get(shots.size() - 1).seconds(), list, row.line());
          try {
            shots.add(new Shot(folder.resolve(row.text(1).replace('\\', '/')), seconds));
          } catch (InvalidPathException e) {
            throw row.error(TextFile.quote(row.text(1)) + " is not a file's name.");
          }
        });
    List<Shot> present = shots.stream().filter(shot -> Files.isRegularFile(shot.file())).toList();
    if (present.isEmpty()) {
      throw new BadInputException(list + " lists no image that is there. Is the folder complete?");
    } else if (present.size() < shots.size()) {
      notes.accept(
          list + " lists " + shots.size() + " images, of which " + present.size() + " are there.");
    }
    return present;
  }

  /** Images with a file of their stamps, a row each, if there is one. */
  private static List<Shot> timed(
      Path folder, Path times, OptionalDouble rate, Consumer<String> notes) {
    List<Path> all = ImageFiles.in(folder);
    if (!Files.exists(times) || all.isEmpty() || rate.isPresent()) {
      return ImageSequence.plain(folder, rate, notes);
    }
    List<Path> images = ImageSequence.withoutStrays(all, notes);
    List<Double> stamps = StampFile.read(times);
    List<Shot> shots = new ArrayList<>();
    for (Path image : images) {
      // In a part of a sequence, the names tell the rows.
      String stem = ImageFiles.stem(image);
      int row =
          stamps.size() == images.size()
              ? shots.size()
              : stem.matches("0*\\d{1,9}") ? Integer.parseInt(stem) : -1;
      if (row < 0 || row >= stamps.size()) {
        throw new BadInputException(
            times
                + " has "
                + stamps.size()
                + " stamps for "
                + images.size()
                + " images. Mend it, or give --rate.");
      }
      shots.add(new Shot(image, stamps.get(row)));
    }
    return shots;
  }
}
