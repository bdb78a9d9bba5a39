package org.semidense.app.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.core.camera.Camera;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;

/**
 * The cameras estimated for this machine's webcams, one file for each device name and image size.
 *
 * @param folder made when the first one is kept
 */
record RememberedWebcams(Path folder) {

  /** Empty where there is none, or where its file no longer reads. */
  Optional<Camera> recall(String device, int width, int height, Consumer<String> notes) {
    Path file = file(device, width, height);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      Camera camera = Calibrations.read(file).forImages(width, height, device, notes);
      notes.accept(
          "Using the camera estimated earlier. To estimate it again, delete " + file + ".");
      return Optional.of(camera);
    } catch (BadInputException e) {
      notes.accept(file + " cannot be used, so the camera is estimated again.");
      return Optional.empty();
    }
  }

  /** A failure only costs the next run a few seconds, so it is a note. */
  void remember(String device, Camera camera, Consumer<String> notes) {
    try {
      AtomicFiles.prepareFolder(folder);
      Path file = file(device, camera.pinhole().width(), camera.pinhole().height());
      new SafeWriter(List.of(), notes).write(file, AtomicFiles.text(RosCameraInfo.format(camera)));
    } catch (BadInputException e) {
      notes.accept("The camera will not be remembered, as " + folder + " cannot be written.");
    }
  }

  /** The hash keeps apart names that differ only in what a file's name cannot hold. */
  private Path file(String device, int width, int height) {
    String plain = device.replaceAll("[^A-Za-z0-9]+", "-");
    String stem = plain.substring(0, Math.min(plain.length(), 60));
    return folder.resolve(
        String.format(Locale.ROOT, "%s-%08x-%dx%d.yaml", stem, device.hashCode(), width, height));
  }
}
