package org.semidense.core.photometric;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Lanes;
import org.semidense.core.lie.Vec3;

/**
 * The normal equations of direct image alignment (Engel, Schöps and Cremers 2014, section 3.3).
 *
 * <p>The residual is {@code r = gain I_key(p) + offset - I(warp(p, d, T))}, with variance {@code
 * noise + (slip |grad I|)^2 + (dr/dd)^2 V(p)} and a Huber weight. The eight unknowns are the twist
 * in {@code T <- exp(delta) T}, the logarithm of a gain about mid-grey, and the offset. Each pass
 * is short, so that the compiler keeps its vectors in registers.
 */
public final class PhotometricKernel {
  public static final int UNKNOWNS = 8;

  /** The unknowns' columns, then the residual's. */
  public static final int COLUMNS = UNKNOWNS + 1;

  public static final float MID_GREY = 128;

  /** The variance of the two images' noise, in grey levels squared. */
  static final float NOISE = 16;

  /** The squared error in pixels that resampling and the calibration leave. */
  static final float SLIP = 0.06f;

  /** In standard deviations. */
  static final float HUBER = 1.5f;

  /** Beyond this many standard deviations a point's pull fades: it is hidden, or it moves. */
  static final float OUTLIER = 4;

  /** Points a batch, so that the Jacobians stay in the first-level cache. */
  private static final int BATCH = 512;

  /** Calling the passes through this keeps the compiler from merging them, which boxes vectors. */
  private interface Pass {
    void run(int from, int count);
  }

  private final float[][] columns = new float[COLUMNS][BATCH];
  private final float[] lanes = new float[COLUMNS * COLUMNS * WIDTH];
  private float[] residuals = new float[0];
  private float[] rootWeights = residuals;

  /**
   * The 9x9 matrix {@code [J r]^T W [J r]}, row by row, at the pose that {@code seen} was made for.
   */
  public void linearise(
      PointSet points,
      WarpedPoints seen,
      Pinhole camera,
      Vec3 translation,
      Brightness brightness,
      double[] gram) {
    int padded = points.x().length;
    if (residuals.length < padded) {
      residuals = new float[2 * padded];
      rootWeights = new float[2 * padded];
    }
    Arrays.fill(lanes, 0);
    float fx = (float) camera.fx();
    float fy = (float) camera.fy();
    float gain = (float) brightness.gain();
    Pass[] passes = {
      (from, count) -> variances(points, seen, from, count, fx, fy, translation),
      (from, count) -> subtract(points, seen, from, count, gain, (float) brightness.offset()),
      (from, count) -> weigh(seen, from, count),
      (from, count) -> brightnessColumns(points, from, count, gain),
      (from, count) -> translationColumns(points, seen, from, count, fx, fy),
      (from, count) -> rotationColumns(seen, from, count),
      (from, count) -> accumulate(count)
    };
    for (int from = 0; from < padded; from += BATCH) {
      for (Pass pass : passes) {
        pass.run(from, Math.min(BATCH, padded - from));
      }
    }
    for (int row = 0; row < COLUMNS; row++) {
      for (int column = row; column < COLUMNS; column++) {
        double sum = Lanes.sum(lanes, (row * COLUMNS + column) * WIDTH);
        gram[row * COLUMNS + column] = sum;
        gram[column * COLUMNS + row] = sum;
      }
    }
  }

  /**
   * How the cost changes from the last linearisation to the pose of {@code seen}, on the points
   * that both show and with the same weights. Otherwise a step could gain by pushing points out of
   * view.
   */
  public double costChange(PointSet points, WarpedPoints seen, Brightness brightness) {
    float gain = (float) brightness.gain();
    float offset = (float) brightness.offset();
    float[] key = points.intensity();
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int i = 0; i < key.length; i += WIDTH) {
      FloatVector now = load(key, i).mul(gain).add(offset).sub(load(seen.intensity, i));
      FloatVector before = load(residuals, i);
      FloatVector root = load(rootWeights, i);
      sum =
          sum.add(
              now.sub(before).mul(now.add(before)).mul(root.mul(root)).mul(load(seen.visible, i)));
    }
    sum.intoArray(lanes, 0);
    return Lanes.sum(lanes, 0);
  }

  /** Leaves each residual's variance in {@code rootWeights}. */
  private void variances(
      PointSet points, WarpedPoints seen, int from, int count, float fx, float fy, Vec3 t) {
    float tx = (float) t.x() * fx;
    float ty = (float) t.y() * fy;
    float tzx = (float) -t.z() * fx;
    float tzy = (float) -t.z() * fy;
    float[] variance = points.variance();
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector gu = load(seen.gradientU, i);
      FloatVector gv = load(seen.gradientV, i);
      FloatVector perDepth =
          gu.mul(load(seen.x, i).mul(tzx).add(tx))
              .add(gv.mul(load(seen.y, i).mul(tzy).add(ty)))
              .mul(load(seen.magnification, i));
      perDepth
          .mul(perDepth)
          .mul(load(variance, i))
          .add(gu.mul(gu).add(gv.mul(gv)).mul(SLIP))
          .add(NOISE)
          .intoArray(rootWeights, i);
    }
  }

  private void subtract(
      PointSet points, WarpedPoints seen, int from, int count, float gain, float offset) {
    float[] key = points.intensity();
    for (int i = from; i < from + count; i += WIDTH) {
      load(key, i).mul(gain).add(offset).sub(load(seen.intensity, i)).intoArray(residuals, i);
    }
  }

  /** Turns variances into the roots of robust weights. */
  private void weigh(WarpedPoints seen, int from, int count) {
    for (int i = from; i < from + count; i += WIDTH) {
      FloatVector sigma = load(rootWeights, i).sqrt();
      FloatVector size = load(residuals, i).abs();
      FloatVector softened = size.mul(1 / HUBER).max(sigma).mul(size.mul(1 / OUTLIER).max(sigma));
      load(seen.visible, i).mul(load(seen.trust, i)).div(softened.sqrt()).intoArray(rootWeights, i);
    }
  }

  /** Fills the columns of gain, offset and residual. */
  private void brightnessColumns(PointSet points, int from, int count, float gain) {
    float[] key = points.intensity();
    for (int k = 0; k < count; k += WIDTH) {
      FloatVector root = load(rootWeights, from + k);
      load(key, from + k).sub(MID_GREY).mul(gain).mul(root).intoArray(columns[6], k);
      root.intoArray(columns[7], k);
      load(residuals, from + k).mul(root).intoArray(columns[8], k);
    }
  }

  /** Also leaves the residual's derivative by the point in the rotation's columns. */
  private void translationColumns(
      PointSet points, WarpedPoints seen, int from, int count, float fx, float fy) {
    float[] inverseDepth = points.inverseDepth();
    for (int k = 0; k < count; k += WIDTH) {
      int i = from + k;
      FloatVector root = load(rootWeights, i);
      FloatVector perX = load(seen.gradientU, i).mul(root).mul(-fx);
      FloatVector perY = load(seen.gradientV, i).mul(root).mul(-fy);
      FloatVector perZ = perX.mul(load(seen.x, i)).add(perY.mul(load(seen.y, i))).neg();
      FloatVector near = load(inverseDepth, i).mul(load(seen.magnification, i));
      perX.mul(near).intoArray(columns[0], k);
      perY.mul(near).intoArray(columns[1], k);
      perZ.mul(near).intoArray(columns[2], k);
      perX.intoArray(columns[3], k);
      perY.intoArray(columns[4], k);
      perZ.intoArray(columns[5], k);
    }
  }

  /** (x, y, 1) crossed with the residual's derivative by the point. */
  private void rotationColumns(WarpedPoints seen, int from, int count) {
    for (int k = 0; k < count; k += WIDTH) {
      FloatVector x = load(seen.x, from + k);
      FloatVector y = load(seen.y, from + k);
      FloatVector perX = load(columns[3], k);
      FloatVector perY = load(columns[4], k);
      FloatVector perZ = load(columns[5], k);
      y.mul(perZ).sub(perY).intoArray(columns[3], k);
      perX.sub(x.mul(perZ)).intoArray(columns[4], k);
      x.mul(perY).sub(y.mul(perX)).intoArray(columns[5], k);
    }
  }

  private void accumulate(int count) {
    for (int row = 0; row < COLUMNS; row++) {
      for (int column = row - row % 3; column < COLUMNS; column += 3) {
        accumulate(row, column, count);
      }
    }
  }

  /** Adds one column's products with three others. */
  private void accumulate(int row, int column, int count) {
    float[] left = columns[row];
    float[] a = columns[column];
    float[] b = columns[column + 1];
    float[] c = columns[column + 2];
    int at = (row * COLUMNS + column) * WIDTH;
    FloatVector first = load(lanes, at);
    FloatVector second = load(lanes, at + WIDTH);
    FloatVector third = load(lanes, at + 2 * WIDTH);
    for (int k = 0; k < count; k += WIDTH) {
      FloatVector value = load(left, k);
      first = first.add(value.mul(load(a, k)));
      second = second.add(value.mul(load(b, k)));
      third = third.add(value.mul(load(c, k)));
    }
    first.intoArray(lanes, at);
    second.intoArray(lanes, at + WIDTH);
    third.intoArray(lanes, at + 2 * WIDTH);
  }

  private static FloatVector load(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }
}
