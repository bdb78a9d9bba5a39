package org.semidense.depth;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.KeyPixels;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.Frame;
import org.semidense.core.store.MapVersion;
import org.semidense.core.store.View;

/** The keyframe whose depth is being estimated. */
final class WorkingKeyframe {
  private static final int PARTS = 16;

  /** The share of its adjusted landmarks that a depth map may get wrong, and still be kept. */
  private static final double MOST_CONTRADICTED = 0.25;

  private final int id;
  private final Pyramid pyramid;
  private final KeyPixels keyPixels;
  private final Twist sweep;
  private final RowTimes ownRows;

  /** The frames', which differ if the keyframe is of an earlier recording. */
  private final RowTimes rows;

  private final Beliefs beliefs;
  private KeyframeImage image;
  private DepthMap depth = DepthMap.EMPTY;

  /** A new keyframe that knows no depth yet. {@code workspace} is for the squared gradient. */
  WorkingKeyframe(int id, Frame frame, Twist sweep, RowTimes rows, Image workspace) {
    this.id = id;
    this.sweep = sweep;
    ownRows = rows;
    this.rows = rows;
    image = frame.colour().get().zoomed(frame.zoom());
    pyramid = frame.pyramid();
    Image squares = pyramid.level(0).squaredGradient(workspace);
    keyPixels = KeyPixels.of(pyramid, squares);
    beliefs =
        new Beliefs(image.camera(), pyramid.levels(), EdgePixels.of(pyramid.level(0), squares));
  }

  /** A finished keyframe, taken up again with its newest depth map. */
  WorkingKeyframe(Reference reference, DepthMap depth) {
    ownRows = reference.ownRows();
    rows = reference.rows();
    this.depth = depth;
    id = reference.keyframe();
    sweep = reference.sweep();
    image = reference.image();
    pyramid = reference.pyramid();
    keyPixels = reference.pixels();
    Image grey = pyramid.level(0);
    beliefs =
        Beliefs.of(
            image.camera(), pyramid.levels(), depth, EdgePixels.of(grey, grey.squaredGradient()));
  }

  int id() {
    return id;
  }

  RowTimes rows() {
    return rows;
  }

  /** The depth map as of the last {@link #regularise}. */
  DepthMap depth() {
    return depth;
  }

  /** As a view of the working {@code camera}. */
  View ownView(Pinhole camera) {
    return new View(
        pyramid.levels(), SE3.IDENTITY, Brightness.SAME, sweep, image.camera().fx() / camera.fx());
  }

  /** Whether it differs from the working camera by no more than a zoom. */
  boolean sharesCamera(Pinhole camera) {
    return image.camera().zoomed(0).equals(camera.zoomed(0));
  }

  void sow(DepthMap seeds) {
    Propagation.sow(seeds, beliefs);
  }

  /** Hands the depths on to the keyframe that is made from {@code view}. */
  void propagate(View view, double scale, WorkingKeyframe next) {
    Propagation.carry(
        depth,
        pyramid.level(0),
        warp(view, next.image.camera()),
        view.brightness(),
        (float) scale,
        next.beliefs);
  }

  void observe(View view, Pinhole camera) {
    search(view, () -> warp(view, camera.zoomed(view.zoom())));
  }

  /**
   * Measures the depths again from the poses, focal length and landmarks that mapping has adjusted.
   * What was carried over from tracked poses is dropped if the landmarks contradict it.
   */
  void remeasure(MapVersion version) {
    Keyframe adjusted = version.map().keyframe(id);
    image = image.withCamera(adjusted.camera());
    beliefs.camera = adjusted.camera();
    LandmarkSeeds found = LandmarkSeeds.of(adjusted, version);
    if (found.contradicting(depth, image.camera()) > MOST_CONTRADICTED) {
      beliefs.clear();
    }
    sow(found.seeds());
    for (Keyframe partner : found.partners()) {
      Supplier<Warp> warp = () -> Warp.between(adjusted, partner, rows);
      search(
          KeyframeView.of(
              beliefs, adjusted, partner, partner.image().pyramid().levels(), warp.get()),
          warp);
    }
  }

  /** Pixels do not depend on each other here, so the result is the same on any number of cores. */
  private void search(View view, Supplier<Warp> warp) {
    IntStream.range(0, PARTS)
        .parallel()
        .forEach(
            part ->
                new EpipolarSearch(beliefs, view, warp.get(), EpipolarSearch.Purpose.GROW)
                    .run(part * beliefs.size() / PARTS, (part + 1) * beliefs.size() / PARTS));
  }

  void anchor(Anchors anchors) {
    Anchoring.apply(anchors, depth, beliefs);
  }

  /** Brings the depth map up to date, and returns what tracking needs of it. */
  Reference regularise() {
    depth = Regulariser.apply(beliefs);
    return Reference.of(id, image, pyramid, keyPixels, depth, sweep, ownRows, rows);
  }

  private Warp warp(View view, Pinhole camera) {
    return new Warp(
        image.camera(), sweep, ownRows, camera, view.sweep(), rows, view.viewFromKeyframe());
  }
}
