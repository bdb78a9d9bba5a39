package org.semidense.media;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Picture;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibration;
import org.semidense.media.ffmpeg.Pictures;
import org.semidense.media.ffmpeg.Still;

/** Masks: a byte for each input pixel, 0 where it is to be ignored and 1 elsewhere. */
final class Masks {
  private Masks() {}

  /**
   * The mask that an image gives for an input: black is ignored. One of the same shape is scaled.
   */
  private static byte[] read(Path image, int width, int height, String inputName) {
    Sources.requireReadable(image);
    Picture picture;
    try (Still still = Still.open(image);
        Pictures pictures = new Pictures()) {
      picture = still.picture(pictures, still.layout());
    }
    if (!Calibration.sameShape(width, height, picture.width(), picture.height())) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The mask %s is %dx%d, but %s is %dx%d, which has another shape. Paint the mask over a frame.",
              image,
              picture.width(),
              picture.height(),
              inputName,
              width,
              height));
    }
    // Half of the brightest level, since programs write masks of 0 and 1 as well.
    byte[] grey = picture.grey();
    int white = IntStream.range(0, grey.length).map(i -> grey[i] & 0xff).max().orElse(0);
    if (white == 0) {
      throw new BadInputException(
          "The mask "
              + image
              + " is all black, which leaves nothing to map. Paint white what to keep.");
    }
    byte[] mask = new byte[width * height];
    for (int y = 0; y < height; y++) {
      int row = (2 * y + 1) * picture.height() / (2 * height) * picture.width();
      for (int x = 0; x < width; x++) {
        int level = grey[row + (2 * x + 1) * picture.width() / (2 * width)] & 0xff;
        mask[y * width + x] = (byte) (2 * level > white ? 1 : 0);
      }
    }
    return mask;
  }

  /** The painted mask without the bars, or null if nothing is to be ignored. */
  static byte @Nullable [] of(
      FrameSource source, Optional<Path> image, BlackBars bars, Consumer<String> notes) {
    int width = source.width();
    int height = source.height();
    byte[] mask = image.isPresent() ? read(image.get(), width, height, source.name()) : null;
    if (bars.left() + bars.right() + bars.top() + bars.bottom() > 0) {
      mask = mask == null ? keepingAll(width, height) : mask;
      bars.clear(mask, width, height);
      notes.accept(
          String.format(
              Locale.ROOT,
              "%s has black bars, which are ignored: %d pixels left, %d right, %d above and %d below.",
              source.name(),
              bars.left(),
              bars.right(),
              bars.top(),
              bars.bottom()));
    }
    return mask;
  }

  private static byte[] keepingAll(int width, int height) {
    byte[] mask = new byte[width * height];
    Arrays.fill(mask, (byte) 1);
    return mask;
  }
}
