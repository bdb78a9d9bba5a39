package org.semidense.core.photometric;

import static org.semidense.core.photometric.PhotometricKernel.COLUMNS;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/** The tracking kernel as one plain loop: the reference that the tuned one has to agree with. */
final class PlainKernel {
  private PlainKernel() {}

  static double[] linearise(
      PointSet points, Pinhole camera, Image image, SE3 pose, Brightness brightness) {
    double[] r = pose.rotation().matrix();
    Vec3 t = pose.translation();
    double[] gram = new double[COLUMNS * COLUMNS];
    double[] row = new double[COLUMNS];
    for (int i = 0; i < points.size(); i++) {
      double depth = points.inverseDepth()[i];
      double z = r[6] * points.x()[i] + r[7] * points.y()[i] + r[8] + depth * t.z();
      double x = (r[0] * points.x()[i] + r[1] * points.y()[i] + r[2] + depth * t.x()) / z;
      double y = (r[3] * points.x()[i] + r[4] * points.y()[i] + r[5] + depth * t.y()) / z;
      float u = (float) (camera.fx() * x + camera.cx());
      float v = (float) (camera.fy() * y + camera.cy());
      if (z <= 0 || !camera.contains(u, v, 1)) {
        continue;
      }
      double gu = (image.sample(u + 1, v) - image.sample(u - 1, v)) / 2;
      double gv = (image.sample(u, v + 1) - image.sample(u, v - 1)) / 2;
      double perX = -gu * camera.fx();
      double perY = -gv * camera.fy();
      double perZ = -perX * x - perY * y;
      row[0] = perX * depth / z;
      row[1] = perY * depth / z;
      row[2] = perZ * depth / z;
      row[3] = y * perZ - perY;
      row[4] = perX - x * perZ;
      row[5] = x * perY - y * perX;
      row[6] = brightness.gain() * (points.intensity()[i] - PhotometricKernel.MID_GREY);
      row[7] = 1;
      row[8] = brightness.gain() * points.intensity()[i] + brightness.offset() - image.sample(u, v);
      double perDepth = (perX * t.x() + perY * t.y() + perZ * t.z()) / z;
      double variance =
          PhotometricKernel.NOISE
              + PhotometricKernel.SLIP * (gu * gu + gv * gv)
              + perDepth * perDepth * points.variance()[i];
      double error = Math.abs(row[8]) / Math.sqrt(variance);
      double weight =
          Math.min(1, PhotometricKernel.HUBER / error)
              * Math.min(1, PhotometricKernel.OUTLIER / error)
              / variance;
      for (int a = 0; a < COLUMNS; a++) {
        for (int b = a; b < COLUMNS; b++) {
          gram[a * COLUMNS + b] += weight * row[a] * row[b];
        }
      }
    }
    return gram;
  }
}
