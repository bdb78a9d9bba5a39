package org.semidense.core.photometric;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;

/**
 * A keyframe made ready for tracking, with its depth as it stood at one moment.
 *
 * @param levels its points, moved to where the middle row's camera saw them
 * @param landmarkDepths the inverse depth at each landmark
 * @param sweep its motion over one readout, in its own units
 * @param ownRows when its sensor read each ray
 * @param rows the same for the frames against it, which may be of another recording
 */
public record Reference(
    int keyframe,
    KeyframeImage image,
    Pyramid pyramid,
    DepthMap depth,
    List<PointSet> levels,
    KeyPixels pixels,
    float[] landmarkDepths,
    float[] landmarkVariances,
    Twist sweep,
    RowTimes ownRows,
    RowTimes rows) {

  public static Reference of(
      int keyframe,
      KeyframeImage image,
      Pyramid pyramid,
      KeyPixels pixels,
      DepthMap depth,
      Twist sweep,
      RowTimes ownRows,
      RowTimes rows) {
    DepthPyramid depths = new DepthPyramid(depth, image.camera());
    List<PointSet> levels = new ArrayList<>();
    for (int level = 0; level < Pyramid.LEVELS; level++) {
      Pinhole camera = image.camera().level(level);
      Warp toMiddleRow = new Warp(camera, sweep, camera, Twist.ZERO, SE3.IDENTITY, ownRows);
      levels.add(points(pixels.tracked().get(level), camera.width(), depths, level, toMiddleRow));
    }
    int[] landmarks = pixels.landmarks();
    float[] landmarkDepths = new float[landmarks.length];
    float[] landmarkVariances = new float[landmarks.length];
    int width = image.camera().width();
    for (int i = 0; i < landmarks.length; i++) {
      depths.read(0, landmarks[i] % width, landmarks[i] / width);
      landmarkDepths[i] = depths.inverseDepth();
      landmarkVariances[i] = depths.variance();
    }
    return new Reference(
        keyframe,
        image,
        pyramid,
        depth,
        List.copyOf(levels),
        pixels,
        landmarkDepths,
        landmarkVariances,
        sweep,
        ownRows,
        rows);
  }

  /** Makes a keyframe of the map ready again. */
  public static Reference of(Keyframe keyframe, RowTimes rows) {
    Pyramid pyramid = keyframe.image().pyramid();
    KeyPixels pixels = KeyPixels.of(pyramid, keyframe.landmarks().pixels());
    return of(
        keyframe.id(),
        keyframe.image(),
        pyramid,
        pixels,
        keyframe.depth(),
        Twist.of(keyframe.sweep()),
        keyframe.rowsOr(rows),
        rows);
  }

  public int[] landmarks() {
    return pixels.landmarks();
  }

  /** The warp into a frame, whose sweep is in this keyframe's units. */
  public Warp warpTo(Pinhole camera, Twist frameSweep, SE3 frameFromKeyframe) {
    return new Warp(image.camera(), sweep, ownRows, camera, frameSweep, rows, frameFromKeyframe);
  }

  private static PointSet points(
      KeyPixels.Tracked tracked, int width, DepthPyramid depths, int level, Warp toMiddleRow) {
    int[] pixels = tracked.pixels();
    float[] x = new float[tracked.intensity().length];
    float[] y = new float[x.length];
    float[] inverseDepth = new float[x.length];
    float[] variance = new float[x.length];
    for (int i = 0; i < pixels.length; i++) {
      int row = pixels[i] / width;
      int column = pixels[i] - row * width;
      depths.read(level, column, row);
      toMiddleRow.project(column, row, depths.inverseDepth());
      x[i] = (float) toMiddleRow.projection.x;
      y[i] = (float) toMiddleRow.projection.y;
      inverseDepth[i] = depths.inverseDepth() * toMiddleRow.magnification;
      variance[i] = depths.variance();
    }
    return new PointSet(
        pixels.length,
        x,
        y,
        inverseDepth,
        variance,
        tracked.intensity(),
        tracked.gradientU(),
        tracked.gradientV());
  }
}
