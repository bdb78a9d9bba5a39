package org.semidense.core.corner;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Image;

/**
 * A corner's first appearance. Aligning it to each later frame under an affine warp stops the drift
 * that following from frame to frame adds up.
 */
final class AnchorPatch {
  private static final int RADIUS = 6;
  private static final int SIDE = 2 * RADIUS + 1;
  private static final int AREA = SIDE * SIDE;
  private static final int BORDERED = SIDE + 2;
  private static final float[] UPRIGHT = {1, 0, 0, 1};

  // The Jacobian is (gx, gy, gx x, gx y, gy x, gy y): each column's gradient, and its factors.
  private static final int[] AXIS = {0, 1, 0, 0, 1, 1};
  private static final int[] BY_X = {0, 0, 1, 0, 1, 0};
  private static final int[] BY_Y = {0, 0, 0, 1, 0, 1};

  private static final int ITERATIONS = 5;
  private static final float MIN_CORRELATION = 0.85f;

  /** In pixels squared. The step after one this short is a small part of it. */
  private static final float SETTLED = 0.0025f;

  /** How far the anchor may disagree with the frame-to-frame position, in pixels. */
  private static final float MAX_CORRECTION = 1.5f;

  private final float[] template = new float[AREA];
  private final float[] gradientX = new float[AREA];
  private final float[] gradientY = new float[AREA];
  private final DMatrixRMaj inverseHessian = new DMatrixRMaj(6, 6);
  private float energy;

  /** The warp's linear part, row by row, as last found. */
  private float[] shape = UPRIGHT;

  private AnchorPatch() {}

  /** Null where the patch is flat, masked or not wholly in the image. */
  static @Nullable AnchorPatch cut(Image image, float u, float v) {
    float[] bordered = new float[BORDERED * BORDERED];
    if (!sample(image, u, v, UPRIGHT, RADIUS + 1, bordered)) {
      return null;
    }
    AnchorPatch patch = new AnchorPatch();
    float sum = 0;
    for (int y = -RADIUS; y <= RADIUS; y++) {
      sum += patch.takeRow(bordered, y);
    }
    for (int i = 0; i < AREA; i++) {
      patch.template[i] -= sum / AREA;
      patch.energy += patch.template[i] * patch.template[i];
    }
    return patch.invertHessian() ? patch : null;
  }

  /** Copies a row, adds it to the Hessian's lower triangle, and returns the sum of its values. */
  private float takeRow(float[] bordered, int y) {
    // The sums of gx gx, gx gy and gy gy, each times 1, x and x squared.
    float[] moments = new float[9];
    float sum = 0;
    for (int x = -RADIUS; x <= RADIUS; x++) {
      int i = (y + RADIUS) * SIDE + x + RADIUS;
      int b = (y + RADIUS + 1) * BORDERED + x + RADIUS + 1;
      template[i] = bordered[b];
      gradientX[i] = 0.5f * (bordered[b + 1] - bordered[b - 1]);
      gradientY[i] = 0.5f * (bordered[b + BORDERED] - bordered[b - BORDERED]);
      sum += template[i];
      addMoments(gradientX[i] * gradientX[i], x, moments, 0);
      addMoments(gradientX[i] * gradientY[i], x, moments, 3);
      addMoments(gradientY[i] * gradientY[i], x, moments, 6);
    }
    for (int j = 0; j < 6; j++) {
      for (int k = 0; k <= j; k++) {
        inverseHessian.data[6 * j + k] +=
            moments[3 * (AXIS[j] + AXIS[k]) + BY_X[j] + BY_X[k]]
                * (1 + BY_Y[j] * (y - 1))
                * (1 + BY_Y[k] * (y - 1));
      }
    }
    return sum;
  }

  private static void addMoments(float value, float x, float[] moments, int at) {
    moments[at] += value;
    moments[at + 1] += value * x;
    moments[at + 2] += value * x * x;
  }

  private boolean invertHessian() {
    double[] hessian = inverseHessian.data;
    double strength = hessian[0] + hessian[7];
    for (int row = 0; row < 6; row++) {
      // An ideal corner looks the same at every scale, so the shape needs damping.
      hessian[7 * row] += (row < 2 ? 0.001 : 0.3) * strength;
      for (int column = 0; column < row; column++) {
        hessian[6 * column + row] = hessian[6 * row + column];
      }
    }
    var solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM());
    if (!(strength > 0) || !solver.setA(inverseHessian.copy())) {
      return false;
    }
    solver.invert(inverseHessian);
    return true;
  }

  /**
   * Corrects the pixel {u, v}. Leaves it alone and returns false when the patch no longer fits.
   *
   * @param seen a workspace from {@link #workspace}
   */
  boolean correct(Image image, float[] pixel, float[] seen) {
    float u = pixel[0];
    float v = pixel[1];
    float[] a = shape;
    float[] step = new float[6];
    float correlation = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      if (!sample(image, u, v, a, RADIUS, seen)) {
        return false;
      }
      correlation = solve(seen, step);
      a =
          new float[] {
            a[0] - a[0] * step[2] - a[1] * step[4], a[1] - a[0] * step[3] - a[1] * step[5],
            a[2] - a[2] * step[2] - a[3] * step[4], a[3] - a[2] * step[3] - a[3] * step[5]
          };
      u -= a[0] * step[0] + a[1] * step[1];
      v -= a[2] * step[0] + a[3] * step[1];
      if (step[0] * step[0] + step[1] * step[1] < SETTLED) {
        break;
      }
    }
    float area = a[0] * a[3] - a[1] * a[2];
    if (!(correlation > MIN_CORRELATION
        && area > 0.4f
        && area < 4
        && Math.abs(u - pixel[0]) < MAX_CORRECTION
        && Math.abs(v - pixel[1]) < MAX_CORRECTION)) {
      return false;
    }
    shape = a;
    pixel[0] = u;
    pixel[1] = v;
    return true;
  }

  static float[] workspace() {
    return new float[AREA];
  }

  private static boolean sample(Image image, float u, float v, float[] a, int radius, float[] out) {
    float reachX = radius * (Math.abs(a[0]) + Math.abs(a[1]));
    float reachY = radius * (Math.abs(a[2]) + Math.abs(a[3]));
    if (!fits(image, u, v, reachX, reachY)) {
      return false;
    }
    int side = 2 * radius + 1;
    for (int y = -radius; y <= radius; y++) {
      float left = u - a[0] * radius + a[1] * y;
      float top = v - a[2] * radius + a[3] * y;
      image.sampleLine(left, top, a[0], a[2], out, (y + radius) * side, side);
    }
    return true;
  }

  /** Writes the Gauss-Newton step, and returns the correlation before it. */
  private float solve(float[] seen, float[] step) {
    float centre = seen[AREA / 2];
    float sum = 0;
    float squares = 0;
    float product = 0;
    for (int i = 0; i < AREA; i++) {
      float value = seen[i] - centre;
      sum += value;
      squares += value * value;
      product += value * template[i];
    }
    float mean = centre + sum / AREA;
    float gain = (float) Math.sqrt(energy / (squares - sum * sum / AREA));
    float[] gradient = new float[6];
    int i = 0;
    for (int y = -RADIUS; y <= RADIUS; y++) {
      float alongX = 0;
      float alongY = 0;
      float momentX = 0;
      float momentY = 0;
      for (int x = -RADIUS; x <= RADIUS; x++, i++) {
        float error = gain * (seen[i] - mean) - template[i];
        alongX += error * gradientX[i];
        alongY += error * gradientY[i];
        momentX += error * gradientX[i] * x;
        momentY += error * gradientY[i] * x;
      }
      gradient[0] += alongX;
      gradient[1] += alongY;
      gradient[2] += momentX;
      gradient[3] += alongX * y;
      gradient[4] += momentY;
      gradient[5] += alongY * y;
    }
    for (int row = 0; row < 6; row++) {
      step[row] = 0;
      for (int column = 0; column < 6; column++) {
        step[row] += (float) inverseHessian.data[6 * row + column] * gradient[column];
      }
    }
    return gain * product / energy;
  }

  private static boolean fits(Image image, float u, float v, float reachX, float reachY) {
    return u > reachX + 0.5f
        && v > reachY + 0.5f
        && u < image.width() - 1.5f - reachX
        && v < image.height() - 1.5f - reachY;
  }
}
