package org.semidense.core.photometric;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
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
    int[] landmarks,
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
      levels.add(points(pyramid.level(level), pixels.tracked()[level], depths, level, toMiddleRow));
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
        landmarks,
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

  /** The warp into a frame, whose sweep is in this keyframe's units. */
  public Warp warpTo(Pinhole camera, Twist frameSweep, SE3 frameFromKeyframe) {
    return new Warp(image.camera(), sweep, ownRows, camera, frameSweep, rows, frameFromKeyframe);
  }

  private static PointSet points(
      Image image, int[] pixels, DepthPyramid depths, int level, Warp toMiddleRow) {
    PointSet points = PointSet.allocate(pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      int y = pixels[i] / image.width();
      int x = pixels[i] - y * image.width();
      depths.read(level, x, y);
      toMiddleRow.project(x, y, depths.inverseDepth());
      points.x()[i] = (float) toMiddleRow.projection.x;
      points.y()[i] = (float) toMiddleRow.projection.y;
      points.inverseDepth()[i] = depths.inverseDepth() * toMiddleRow.magnification;
      points.variance()[i] = depths.variance();
      points.intensity()[i] = image.at(x, y);
      points.gradientU()[i] = image.gradientU(pixels[i]);
      points.gradientV()[i] = image.gradientV(pixels[i]);
    }
    return points;
  }
}
