package org.semidense.app.run;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.Rectifier;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.engine.Engine;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.engine.pipeline.WarmUp;
import org.semidense.formats.BadInputException;
import org.semidense.formats.Futures;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.imu.ImuInput;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.ResultWriter;
import org.semidense.formats.output.Results;
import org.semidense.media.FrameSource;
import org.semidense.media.ReadAhead;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.trajectory.imu.ImuRecording;

/**
 * Everything that a run needs, opened and checked. What is quick to find wrong is tried first, and
 * no folder is made for a run that cannot start.
 *
 * @param camera only a stand-in if {@link #awaitsLens}
 * @param earlier the map to continue, or the empty one
 */
record Setup(
    FrameSource source,
    Camera camera,
    PipelineSettings settings,
    MapSnapshot earlier,
    Provenance provenance,
    Optional<ImuRecording> imu,
    ResultWriter writer) {

  private static final String FOLDER_STEM = "semidense-out";
  private static final double STAND_IN_DEGREES = 65;

  /**
   * Under a wider --fov that is wrong, the map bends to fit, and the images do not contradict it.
   */
  private static final double WIDEST_CHECKED_DEGREES = 100;

  static Setup open(RunOptions options, Consumer<String> notes) {
    // These are read while FFmpeg's libraries load.
    Supplier<Optional<Calibration>> calibration =
        readMeanwhile(options.camera().calibration(), Calibrations::read);
    Supplier<Optional<SavedMap>> saved =
        readMeanwhile(options.mapping().earlierMap(), MapFile::read);
    if (Sources.isLive(options.input()) || options.source().replayLive()) {
      WarmUp.run();
      System.gc(); // Its garbage would otherwise be collected just as the map starts.
    }
    FrameSource source =
        options.isDemo()
            ? demo(options.source())
            : Sources.open(options.input(), options.source(), notes);
    try {
      Optional<Camera> known =
          calibration
              .get()
              .map(file -> file.forImages(source.width(), source.height(), source.name(), notes))
              .or(() -> withoutFile(options.camera(), source, notes));
      MapSnapshot earlier = saved.get().map(SavedMap::map).orElse(MapSnapshot.EMPTY);
      Optional<ImuRecording> imu =
          ImuInput.open(
              options.mapping().imu(), source::imu, options.camera().calibration(), notes);
      Path folder = options.output().folder();
      ResultWriter writer =
          new ResultWriter(folder == null ? newFolder() : folder, options.files(), notes);
      source.allowShrinking(Rectifier.blockFor(source.width(), source.height()));
      FrameSource frames = source;
      Camera camera = known.orElseGet(() -> undistorted(source, STAND_IN_DEGREES));
      if (known.isEmpty() && !source.isLive()) {
        ReadAhead ahead = new ReadAhead(source);
        camera = UnknownLens.ofFile(options.input(), options.source(), ahead, notes);
        frames = ahead;
      }
      return new Setup(
          frames,
          camera,
          settings(options, source, calibration.get(), known.isEmpty()),
          earlier,
          saved
              .get()
              .map(SavedMap::provenance)
              .orElse(Provenance.NONE)
              .withSource(RememberedSource.of(options)),
          imu,
          writer);
    } catch (RuntimeException | Error e) {
      source.close();
      throw e;
    }
  }

  /** Whether the lens is yet to be estimated from live frames, once the run has started. */
  boolean awaitsLens() {
    return settings.live() && settings.refineLens();
  }

  Engine startEngine(Camera found) {
    return new Engine(found, settings, earlier, imu.orElse(null));
  }

  /** The results of a run that has not begun to map. */
  Results untouched(RunStatus status) {
    double readout = settings.readoutSeconds().orElse(0);
    return Results.of(
        new RunResult(
            earlier,
            earlier.nextRecording(),
            camera,
            0,
            readout,
            status,
            List.of(),
            null,
            List.of(),
            null));
  }

  private static Optional<Camera> withoutFile(
      CameraChoice choice, FrameSource source, Consumer<String> notes) {
    if (choice.fieldOfView().isEmpty()) {
      return choice.useFound() ? source.camera() : Optional.empty();
    }
    double degrees = choice.fieldOfView().getAsDouble();
    if (degrees > WIDEST_CHECKED_DEGREES) {
      notes.accept(Remarks.onWideView(degrees));
    }
    return Optional.of(undistorted(source, degrees));
  }

  private static Camera undistorted(FrameSource source, double degrees) {
    return new Camera(
        Pinhole.withFieldOfView(source.width(), source.height(), degrees), RadialTangential.NONE);
  }

  private static PipelineSettings settings(
      RunOptions options, FrameSource source, Optional<Calibration> file, boolean refineLens) {
    RunOptions.Mapping mapping = options.mapping();
    OptionalDouble readout = mapping.readoutSeconds();
    return new PipelineSettings(
        source.isLive(),
        mapping.closeLoops(),
        mapping.refine(),
        refineLens,
        readout.isPresent() ? readout : file.map(Calibration::readoutSeconds).orElse(readout),
        source.rowDirection(),
        source.mask(),
        options.source().mask().isEmpty());
  }

  private static FrameSource demo(SourceOptions options) {
    if (!options.withRange(0, Double.POSITIVE_INFINITY).equals(SourceOptions.defaults())) {
      throw new BadInputException(
          "Of the flags for the input, the demo takes only --start and --end.");
    }
    DemoSettings settings =
        DemoSettings.defaults().between(options.startSeconds(), options.endSeconds());
    if (settings.frames() == 0) {
      throw options.noFramesIn("The demo");
    }
    return new DemoSource(settings);
  }

  private static Path newFolder() {
    for (int number = 1; ; number++) {
      Path folder = Path.of(number == 1 ? FOLDER_STEM : FOLDER_STEM + "-" + number);
      try {
        return Files.createDirectory(folder);
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      } catch (IOException e) {
        throw new BadInputException(
            "No folder for the results can be made in "
                + Path.of("").toAbsolutePath()
                + ". Name another place with --out.",
            e);
      }
    }
  }

  private static <T> Supplier<Optional<T>> readMeanwhile(
      @Nullable Path file, Function<Path, T> reader) {
    if (file == null) {
      return Optional::empty;
    }
    CompletableFuture<T> read =
        CompletableFuture.supplyAsync(
            () -> reader.apply(file), job -> new Thread(job, "reading").start());
    return () -> Optional.of(Futures.await(read));
  }
}
