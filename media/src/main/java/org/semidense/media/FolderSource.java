package org.semidense.media;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.formats.imu.SourceImu;
import org.semidense.media.ImageSequence.Shot;
import org.semidense.media.ffmpeg.Pictures;
import org.semidense.media.ffmpeg.Still;

/** The frames of a folder of images. One that cannot be read, or has another size, is left out. */
final class FolderSource implements FrameSource {
  /**
   * Images looked at beforehand, spread over the folder, for the layout and depth that most have.
   */
  private static final int SAMPLES = 3;

  private static final double FILM_DIAGONAL_MM = 43.27;

  private final Path folder;
  private final String name;
  private final LeftOut leftOut;
  private final ImageSequence sequence;
  private final List<Shot> shots;
  private final Consumer<String> notes;
  private final Sample typical;
  private final Pictures pictures;
  private int position;

  private record Sample(Pictures.Layout layout, int bits, OptionalDouble focalMillimetres) {}

  FolderSource(Path folder, SourceOptions options, Consumer<String> notes) {
    this.notes = notes;
    this.folder = folder;
    name = folder.toString();
    leftOut = new LeftOut(name, notes);
    sequence = FolderLayouts.read(folder, options.rate(), notes);
    double first = sequence.shots().get(0).seconds();
    shots =
        sequence.shots().stream()
            .filter(
                shot ->
                    !options.isBeforeStart(shot.seconds() - first)
                        && !options.isPastEnd(shot.seconds() - first))
            .toList();
    List<Sample> samples = sample(sequence.shots());
    typical =
        Collections.max(
            samples,
            Comparator.comparingLong(
                one -> samples.stream().filter(other -> one.layout.equals(other.layout)).count()));
    pictures = new Pictures();
    pictures.setGreyBits(
        samples.stream().mapToInt(Sample::bits).filter(bits -> bits > 0).max().orElse(16));
  }

  private static List<Sample> sample(List<Shot> shots) {
    List<Sample> samples = new ArrayList<>();
    List<BadInputException> faults = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      Path file = shots.get((2 * i + 1) * shots.size() / (2 * SAMPLES)).file();
      try (Still still = Still.open(file)) {
        samples.add(new Sample(still.layout(), still.usedBits(), still.equivalentFocalLength()));
      } catch (BadInputException e) {
        faults.add(e);
      }
    }
    if (samples.isEmpty()) {
      throw faults.get(0);
    }
    return samples;
  }

  private static boolean sameStoredSize(Pictures.Layout one, Pictures.Layout other) {
    return one.storedWidth() == other.storedWidth() && one.storedHeight() == other.storedHeight();
  }

  private static boolean sameSize(Pictures.Layout one, Pictures.Layout other) {
    return one.width() == other.width() && one.height() == other.height();
  }

  @Override
  public @Nullable InputFrame next() {
    while (position < shots.size()) {
      Shot shot = shots.get(position++);
      try (Still still = Still.open(shot.file())) {
        Pictures.Layout own = still.layout();
        // A phone that looks down guesses which way is up, but stores every photograph alike.
        Pictures.Layout layout = sameStoredSize(own, typical.layout) ? typical.layout : own;
        if (sameSize(layout, typical.layout)) {
          return new InputFrame(shot.seconds(), still.picture(pictures, layout));
        }
        leftOut.add(
            shot.file()
                + " is "
                + layout.width()
                + "x"
                + layout.height()
                + ", and the others are "
                + width()
                + "x"
                + height()
                + ".");
      } catch (BadInputException e) {
        leftOut.add(String.valueOf(e.getMessage()));
      }
    }
    leftOut.sumUp();
    return null;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int width() {
    return typical.layout.width();
  }

  @Override
  public int height() {
    return typical.layout.height();
  }

  @Override
  public OptionalInt expectedFrames() {
    return OptionalInt.of(shots.size());
  }

  /** Read only when asked, so that --calib can stand in for a file that is wrong. */
  @Override
  public Optional<Camera> camera() {
    return sequence
        .calibration()
        .get()
        .map(
            found ->
                found.forImages(
                    width(), height(), name, "give --calib or --fov in its place", notes));
  }

  @Override
  public Optional<SourceImu> imu() {
    return SourceImu.ofFolder(folder, notes);
  }

  @Override
  public OptionalDouble focalHint() {
    double diagonal = Math.hypot(width(), height());
    return typical.focalMillimetres.stream()
        .map(mm -> mm * diagonal / FILM_DIAGONAL_MM)
        .findFirst();
  }

  @Override
  public RowDirection rowDirection() {
    return typical.layout.orientation().rowDirection();
  }

  @Override
  public void close() {
    pictures.close();
  }
}
