package org.semidense.core.camera;

import org.semidense.core.lie.Vec3;

/** An image size and a projection without distortion, in pixels. */
public record Pinhole(int width, int height, double fx, double fy, double cx, double cy) {

  /** A centred camera with square pixels and this horizontal field of view. */
  public static Pinhole withFieldOfView(int width, int height, double degrees) {
    double focal = width / 2.0 / Math.tan(Math.toRadians(degrees) / 2);
    return new Pinhole(width, height, focal, focal, (width - 1) / 2.0, (height - 1) / 2.0);
  }

  /** The camera of a pyramid level: each halves the one before, and drops an odd row or column. */
  public Pinhole level(int level) {
    double factor = 1.0 / (1 << level);
    return new Pinhole(
        width >> level,
        height >> level,
        fx * factor,
        fy * factor,
        (cx + 0.5) * factor - 0.5,
        (cy + 0.5) * factor - 0.5);
  }

  /** The same view, resampled to another size. */
  public Pinhole resized(int newWidth, int newHeight) {
    double across = (double) newWidth / width;
    double down = (double) newHeight / height;
    return new Pinhole(
        newWidth,
        newHeight,
        fx * across,
        fy * down,
        (cx + 0.5) * across - 0.5,
        (cy + 0.5) * down - 0.5);
  }

  /** The same image through a focal length that is {@code zoom} times as long. */
  public Pinhole zoomed(double zoom) {
    return new Pinhole(width, height, fx * zoom, fy * zoom, cx, cy);
  }

  /** How many times narrower its view is than another camera's, whatever their sizes. */
  public double zoomOver(Pinhole other) {
    return fx / width / (other.fx / other.width);
  }

  /** The point at depth 1 that the pixel sees. */
  public Vec3 ray(double u, double v) {
    return new Vec3((u - cx) / fx, (v - cy) / fy, 1);
  }

  public double u(Vec3 point) {
    return fx * point.x() / point.z() + cx;
  }

  public double v(Vec3 point) {
    return fy * point.y() / point.z() + cy;
  }

  /** Whether (u, v) is at least {@code margin} pixels inside the outermost pixel centres. */
  public boolean contains(double u, double v, double margin) {
    return u >= margin && v >= margin && u < width - 1 - margin && v < height - 1 - margin;
  }

  public int pixels() {
    return width * height;
  }
}
