package org.semidense.media;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.text.Decimals;

/**
 * A folder's images, with rising stamps.
 *
 * @param calibration reads the calibration that came with them, when it is wanted
 */
record ImageSequence(List<Shot> shots, Supplier<Optional<Calibration>> calibration) {
  private static final double USUAL_RATE = 30;
  private static final Pattern STAMP = Pattern.compile("\\D*?(\\d{1,30}(?:\\.\\d{1,30})?)");

  /** Whole numbers from here on are Unix times, not frame numbers. */
  private static final double LEAST_UNIX_SECONDS = 1e9;

  /** 2040. A date written as 20240131120000 is a larger number, and no stamp. */
  private static final double MOST_UNIX_SECONDS = 2.2e9;

  /** An image and its stamp, in seconds. */
  record Shot(Path file, double seconds) {}

  /** A plain folder. Its names give the stamps if they are stamps, unless a rate is given. */
  static List<Shot> plain(Path folder, OptionalDouble rate, Consumer<String> notes) {
    List<Path> images = withoutStrays(ImageFiles.in(folder), notes);
    if (images.isEmpty()) {
      throw new BadInputException(
          folder
              + " holds no images. Name a video, a bag, a folder of PNG, JPEG, HEIC, TIFF, BMP, PNM or WebP"
              + " files, or a TUM, EuRoC or KITTI sequence.");
    }
    List<Shot> named =
        images.stream()
            .map(file -> new Shot(file, stampInName(file)))
            .sorted(Comparator.comparingDouble(Shot::seconds))
            .toList();
    boolean stamps =
        !Double.isNaN(named.get(0).seconds)
            && IntStream.range(1, named.size())
                .allMatch(i -> named.get(i).seconds > named.get(i - 1).seconds);
    if (stamps && rate.isEmpty()) {
      return named;
    } else if (rate.isEmpty()) {
      notes.accept(
          folder + " has no stamps, so 30 frames a second are assumed. --rate sets another.");
    }
    return IntStream.range(0, images.size())
        .mapToObj(
            i -> new Shot(stamps ? named.get(i).file : images.get(i), i / rate.orElse(USUAL_RATE)))
        .toList();
  }

  /** Where the frames are numbered, a mask.png or Folder.jpg among them is none. */
  static List<Path> withoutStrays(List<Path> images, Consumer<String> notes) {
    Map<Boolean, List<Path>> numbered =
        images.stream()
            .collect(
                Collectors.partitioningBy(
                    file -> ImageFiles.stem(file).chars().anyMatch(Character::isDigit)));
    List<Path> frames = numbered.getOrDefault(true, List.of());
    List<Path> strays = numbered.getOrDefault(false, List.of());
    if (strays.isEmpty() || strays.size() >= frames.size()) {
      return images;
    }
    String others = strays.size() > 1 ? ", with " + (strays.size() - 1) + " more like it" : "";
    notes.accept(
        strays.get(0) + " is not numbered like the frames, and is left out" + others + ".");
    return frames;
  }

  /** Seconds with a fraction, or a Unix time in any unit. NaN for any other name. */
  private static double stampInName(Path file) {
    Matcher match = STAMP.matcher(ImageFiles.stem(file));
    if (!match.matches()) {
      return Double.NaN;
    }
    BigDecimal number = new BigDecimal(match.group(1));
    double seconds =
        number.scaleByPowerOfTen(Decimals.stampExponent(number.doubleValue())).doubleValue();
    boolean unix = seconds >= LEAST_UNIX_SECONDS && seconds <= MOST_UNIX_SECONDS;
    return unix || (number.scale() > 0 && match.start(1) == 0) ? seconds : Double.NaN;
  }
}
