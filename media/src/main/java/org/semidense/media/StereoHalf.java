package org.semidense.media;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.media.ffmpeg.SampledPicture;

/** The left or the upper view of a source whose frames hold a stereo pair. */
final class StereoHalf extends ForwardingSource {
  private final boolean sideBySide;

  /**
   * A 16:9 frame is television's, with each view squeezed to half. The other side is then halved
   * too, which makes the pixels square again.
   */
  private final boolean squeezed;

  private record Half(
      int width, int height, byte[] grey, IntBinaryOperator colours, boolean mayHaveColour)
      implements SampledPicture {}

  StereoHalf(FrameSource pair, boolean sideBySide, Consumer<String> notes) {
    super(pair);
    this.sideBySide = sideBySide;
    squeezed = 9 * pair.width() == 16 * pair.height();
    notes.accept(
        pair.name()
            + (sideBySide
                ? " holds a stereo pair side by side, so its left half is mapped"
                : " holds a stereo pair over and under, so its upper half is mapped")
            + (squeezed ? ", unsqueezed to " : ", at ")
            + (width() + "x" + height() + ". --calib and --mask describe that picture."));
  }

  @Override
  public int width() {
    return sideBySide || squeezed ? inner.width() / 2 : inner.width();
  }

  @Override
  public int height() {
    return sideBySide && !squeezed ? inner.height() : inner.height() / 2;
  }

  @Override
  public @Nullable InputFrame next() {
    InputFrame pair = inner.next();
    return pair == null ? null : of(pair);
  }

  private InputFrame of(InputFrame pair) {
    Picture whole = pair.picture();
    int width = width();
    int across = squeezed && !sideBySide ? 2 : 1;
    int down = squeezed && sideBySide ? 2 : 1;
    int neighbour = (across - 1) + (down - 1) * whole.width();
    byte[] from = whole.grey();
    byte[] grey = new byte[width * height()];
    for (int y = 0; y < height(); y++) {
      int at = down * y * whole.width();
      for (int x = 0; x < width; x++, at += across) {
        grey[y * width + x] = (byte) (((from[at] & 0xff) + (from[at + neighbour] & 0xff) + 1) / 2);
      }
    }
    IntBinaryOperator colours = whole.colours();
    return new InputFrame(
        pair.timestamp(),
        new Half(
            width,
            height(),
            grey,
            (x, y) -> colours.applyAsInt(across * x, down * y),
            whole.mayHaveColour()));
  }

  /** What came with the frames describes them whole. */
  @Override
  public Optional<Camera> camera() {
    return Optional.empty();
  }

  @Override
  public OptionalDouble focalHint() {
    return OptionalDouble.empty();
  }

  @Override
  public void close() {
    inner.close();
  }
}
