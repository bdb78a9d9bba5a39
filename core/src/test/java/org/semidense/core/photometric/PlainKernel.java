package org.semidense.core.photometric;

import static org.semidense.core.photometric.PhotometricKernel.COLUMNS;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.motion.Projection;
import org.semidense.core.solve.NormalEquations;

/** The tracking kernel as one plain loop: the reference that the tuned one has to agree with. */
final class PlainKernel {
  private PlainKernel() {}

  static double[] linearise(
      PointSet points, Pinhole camera, Image image, SE3 pose, Brightness brightness) {
    Projection projection = new Projection(pose);
    NormalEquations equations = new NormalEquations(PhotometricKernel.UNKNOWNS);
    double[] row = new double[COLUMNS];
    for (int i = 0; i < points.size(); i++) {
      projection.aim(points.x()[i], points.y()[i]);
      boolean inFront = projection.project(points.inverseDepth()[i]);
      float u = (float) (camera.fx() * projection.x + camera.cx());
      float v = (float) (camera.fy() * projection.y + camera.cy());
      if (!inFront || !camera.contains(u, v, 1)) {
        continue;
      }
      double gu = (image.sample(u + 1, v) - image.sample(u - 1, v)) / 2;
      double gv = (image.sample(u, v + 1) - image.sample(u, v - 1)) / 2;
      double perX = -gu * camera.fx();
      double perY = -gv * camera.fy();
      projection.byPose(perX, perY, row);
      row[6] = brightness.gain() * (points.intensity()[i] - PhotometricKernel.MID_GREY);
      row[7] = 1;
      row[8] = brightness.gain() * points.intensity()[i] + brightness.offset() - image.sample(u, v);
      double perDepth = perX * projection.slideX() + perY * projection.slideY();
      double variance =
          PhotometricKernel.NOISE
              + PhotometricKernel.SLIP * (gu * gu + gv * gv)
              + perDepth * perDepth * points.variance()[i];
      double error = Math.abs(row[8]) / Math.sqrt(variance);
      double weight =
          Math.min(1, PhotometricKernel.HUBER / error)
              * Math.min(1, PhotometricKernel.OUTLIER / error)
              / variance;
      equations.add(row, row[8], weight);
      equations.sums()[COLUMNS * COLUMNS - 1] += weight * row[8] * row[8];
    }
    return equations.sums();
  }
}
