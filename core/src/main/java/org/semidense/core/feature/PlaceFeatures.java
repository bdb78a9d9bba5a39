package org.semidense.core.feature;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.Vec3;

/**
 * What a view is recognised by: some hundred corners with descriptors, 45 bytes each. Immutable.
 */
public final class PlaceFeatures {
  public static final int MOST = 600;

  /** Finer detail than an image of this many pixels shows is lost to blur and costs time. */
  private static final int FINEST_PIXELS = 130_000;

  /** The share of the corners at each scale. Scales are half an octave apart. */
  private static final double[] SHARES = {0.45, 0.3, 0.17, 0.08};

  private static final int MARGIN = Descriptors.RADIUS + 1;

  private final Pinhole camera;
  private final float[] rays;
  private final float[] pixelSizes;
  private final byte[] directions;
  private final long[] descriptors;
  private int size;

  private PlaceFeatures(Pinhole camera, int most) {
    this.camera = camera;
    rays = new float[2 * most];
    pixelSizes = new float[most];
    directions = new byte[most];
    descriptors = new long[Descriptors.WORDS * most];
  }

  /** The features of an image that {@code camera} took at the size of its level 0. */
  public static PlaceFeatures of(Pyramid image, Pinhole camera) {
    return of(image, camera, MOST, FINEST_PIXELS);
  }

  /**
   * Four times as many, and finer, for two views that have little in common. No index takes them.
   */
  public static PlaceFeatures dense(Pyramid image, Pinhole camera) {
    return of(image, camera, 4 * MOST, 3 * FINEST_PIXELS);
  }

  private static PlaceFeatures of(Pyramid image, Pinhole camera, int most, int finestPixels) {
    int first = 0;
    while (camera.pixels() >> first > finestPixels && first < 2 * Pyramid.LEVELS - SHARES.length) {
      first++;
    }
    PlaceFeatures features = new PlaceFeatures(camera, most);
    for (int scale = 0; scale < SHARES.length; scale++) {
      Image level = image.level((first + scale) / 2);
      Pinhole levelCamera = camera.level((first + scale) / 2);
      if (Math.min(level.width(), level.height()) <= 2 * MARGIN) {
        break;
      }
      if ((first + scale) % 2 == 1) {
        level = halfAnOctaveSmaller(level);
        levelCamera = levelCamera.resized(level.width(), level.height());
      }
      features.add(Corners.smoothed(level), levelCamera, (int) (SHARES[scale] * most));
    }
    return features;
  }

  private static Image halfAnOctaveSmaller(Image image) {
    int width = (int) (image.width() * Math.sqrt(0.5));
    int height = (int) (image.height() * Math.sqrt(0.5));
    float across = (float) image.width() / width;
    float down = (float) image.height() / height;
    float[] pixels = new float[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = image.sample((x + 0.5f) * across - 0.5f, (y + 0.5f) * down - 0.5f);
      }
    }
    return new Image(width, height, pixels);
  }

  private void add(Image smooth, Pinhole levelCamera, int most) {
    for (Corners.Corner corner : Corners.find(smooth, MARGIN, most)) {
      int direction = Descriptors.direction(smooth, corner.column(), corner.row());
      if (direction >= 0) {
        Descriptors.describe(smooth, corner.column(), corner.row(), direction, descriptors, size);
        Vec3 ray = levelCamera.ray(corner.x(), corner.y());
        rays[2 * size] = (float) ray.x();
        rays[2 * size + 1] = (float) ray.y();
        pixelSizes[size] = (float) (1 / levelCamera.fx());
        directions[size++] = (byte) direction;
      }
    }
  }

  public int size() {
    return size;
  }

  Pinhole camera() {
    return camera;
  }

  /** The corner's x on the plane at depth 1. */
  float x(int feature) {
    return rays[2 * feature];
  }

  /** The corner's y on the plane at depth 1. */
  float y(int feature) {
    return rays[2 * feature + 1];
  }

  /** The width, on that plane, of a pixel of the scale at which the corner was found. */
  float pixelSize(int feature) {
    return pixelSizes[feature];
  }

  /** From 0 to {@link Descriptors#DIRECTIONS}, clockwise in the image. */
  int direction(int feature) {
    return directions[feature];
  }

  /** One word of each descriptor. */
  public long[] words(int word) {
    long[] words = new long[size];
    Arrays.setAll(words, feature -> descriptors[Descriptors.WORDS * feature + word]);
    return words;
  }

  public long[] descriptors() {
    return descriptors;
  }

  /** Whether two features are one corner, found at two scales. */
  boolean coincide(int first, int second) {
    float reach = 3 * Math.max(pixelSizes[first], pixelSizes[second]);
    return Math.abs(x(first) - x(second)) < reach && Math.abs(y(first) - y(second)) < reach;
  }
}
