package org.semidense.tracking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.feature.PlaceMatcher;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.photometric.DepthPyramid;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;
import org.semidense.tracking.startup.Start;
import org.semidense.tracking.startup.TwoViewStart;

/** Finds a frame's pose from descriptors, where it is too far off for direct alignment to reach. */
final class WideBaseline {
  /** An image's features, kept for as long as the same image is asked about. */
  private record Known(Object image, PlaceFeatures features) {}

  private static final int LEAST_DEPTHS = 8;

  /**
   * As a share: how exact a depth must be to give a length, and how well such lengths must agree.
   */
  private static final double TOLERANCE = 0.2;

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
        reference.depth(),
        known.features(),
        PlaceFeatures.of(frame.pyramid(), camera.zoomed(frame.zoom())));
  }

  /**
   * The same with many more corners, and also by their essential matrix, for which only a few need
   * a depth. It takes several frames' time.
   */
  List<SE3> lastResort(Reference reference, Frame frame) {
    PlaceFeatures known = PlaceFeatures.dense(reference.pyramid(), reference.image().camera());
    PlaceFeatures seen = PlaceFeatures.dense(frame.pyramid(), camera.zoomed(frame.zoom()));
    return Stream.concat(
            PlaceMatcher.frameFromKeyframe(reference.depth(), known, seen).stream(),
            TwoViewStart.between(known, seen, camera)
                .flatMap(start -> inUnitOf(reference, start))
                .stream())
        .toList();
  }

  /** The motion of two views, at the length that the keyframe's depths agree on. */
  private Optional<SE3> inUnitOf(Reference reference, Start start) {
    Pinhole lens = reference.image().camera();
    DepthPyramid depths = new DepthPyramid(reference.depth(), lens);
    DoubleStream.Builder found = DoubleStream.builder();
    for (int i = 0; i < start.u().length; i++) {
      Vec3 ray = camera.ray(start.u()[i], start.v()[i]);
      depths.read(0, (int) Math.round(lens.u(ray)), (int) Math.round(lens.v(ray)));
      if (Math.sqrt(depths.variance()) < TOLERANCE * depths.inverseDepth()) {
        found.add(Math.log(start.inverseDepths()[i] / depths.inverseDepth()));
      }
    }
    double[] ratios = found.build().toArray();
    if (ratios.length < LEAST_DEPTHS) {
      return Optional.empty();
    }
    double median = Robust.median(ratios);
    return Optional.of(start.lastFromFirst().rescaled(Math.exp(median)))
        .filter(
            pose ->
                Robust.median(
                        Arrays.stream(ratios).map(ratio -> Math.abs(ratio - median)).toArray())
                    < TOLERANCE);
  }
}
