package org.semidense.media;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.semidense.core.image.InputFrame;

/**
 * Makes sure that a source shows one camera's view, as the frames of a stereo or 360 video do not.
 */
final class OneView {
  private OneView() {}

  /**
   * The source itself, or one half of it. It is closed on a fault.
   *
   * @param again opens it anew, for a longer look if its first frame is not plainly one view
   */
  static FrameSource of(FrameSource source, Supplier<FrameSource> again, Consumer<String> notes) {
    try {
      InputFrame first = source.next();
      if (first == null) {
        return source;
      }
      FrameSource whole = new MaskedSource(source, first, null);
      FrameLayout layout = layout(first, source.isLive(), again);
      if (layout == FrameLayout.SPHERE) {
        notes.accept(
            "Warning: "
                + source.name()
                + " looks like a 360-degree video"
                + FrameLayout.ON_SPHERES);
      }
      return switch (layout) {
        case ONE_VIEW, SPHERE -> whole;
        case SIDE_BY_SIDE, OVER_UNDER ->
            new StereoHalf(whole, layout == FrameLayout.SIDE_BY_SIDE, notes);
      };
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }

  private static FrameLayout layout(InputFrame first, boolean live, Supplier<FrameSource> again) {
    Optional<FrameLayout> seen = FrameLayout.of(first.picture());
    if (live || seen.equals(Optional.of(FrameLayout.ONE_VIEW))) {
      return seen.orElse(FrameLayout.ONE_VIEW);
    }
    try (FrameSource frames = again.get()) {
      return FrameLayout.find(frames::next);
    }
  }
}
