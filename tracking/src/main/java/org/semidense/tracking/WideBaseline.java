package org.semidense.tracking;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.feature.PlaceMatcher;
import org.semidense.core.lie.SE3;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;

/** Finds a frame's pose from descriptors, where it is too far off for direct alignment to reach. */
final class WideBaseline {
  /** An image's features, kept for as long as the same image is asked about. */
  private record Known(Object image, PlaceFeatures features) {}

  private final Pinhole camera;
  private @Nullable Known keyframe;

  WideBaseline(Pinhole camera) {
    this.camera = camera;
  }

  /** A rough frameFromKeyframe, by P3P on the corners that have a depth. */
  @SuppressWarnings("ReferenceEquality") // A keyframe's image keeps its identity.
  Optional<SE3> pose(Reference reference, Frame frame) {
    Known known = keyframe;
    if (known == null || known.image() != reference.image()) {
      known =
          new Known(
              reference.image(), PlaceFeatures.of(reference.pyramid(), reference.image().camera()));
      keyframe = known;
    }
    return PlaceMatcher.frameFromKeyframe(
        reference.depth(), known.features(), PlaceFeatures.of(frame.pyramid(), camera));
  }
}
