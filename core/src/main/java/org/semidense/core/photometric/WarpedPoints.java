package org.semidense.core.photometric;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;

/**
 * A keyframe's points as a frame sees them: where they land, and the frame's grey level and
 * gradient there. A workspace, reused from one pose to the next. Unseen points hold zeros.
 */
public final class WarpedPoints {
  float[] x = new float[0];
  float[] y = x;

  /** A point's depth in the keyframe over its depth in the frame. */
  float[] magnification = x;

  /** 1 for a point that the frame shows, else 0. */
  float[] visible = x;

  /** Scales a point's residual: 1 until {@link RegionTrust} sets it, and kept through updates. */
  float[] trust = x;

  float[] intensity = x;
  float[] gradientU = x;
  float[] gradientV = x;
  private final float[] motion = new float[12];
  private int visibleCount;

  /** {@code sweep} is the frame's motion over one readout. */
  public void update(
      PointSet points,
      Pinhole camera,
      Image image,
      SE3 frameFromKeyframe,
      Twist sweep,
      RowTimes rows) {
    int padded = points.x().length;
    if (x.length < padded) {
      grow(2 * padded);
    }
    double[] rotation = frameFromKeyframe.rotation().matrix();
    double[] translation = frameFromKeyframe.translation().toArray();
    for (int i = 0; i < 12; i++) {
      motion[i] = (float) (i % 4 == 3 ? translation[i / 4] : rotation[i - i / 4]);
    }
    transform(points, 0, x);
    transform(points, 4, y);
    transform(points, 8, magnification);
    divide(padded);
    if (!sweep.isZero()) {
      flow(points, sweep);
      roll(padded, rows);
    }
    visibleCount = sample(points.size(), camera, image);
    for (int i = points.size(); i < padded; i++) {
      hide(i);
    }
  }

  public int visibleCount() {
    return visibleCount;
  }

  /**
   * The share of visible points whose gradient points within 35 degrees of the keyframe's. It is
   * about 0.2 for unrelated images, whatever their brightness, contrast or blur.
   */
  public double agreement(PointSet points, double roll) {
    float cos = (float) Math.cos(roll);
    float sin = (float) Math.sin(roll);
    int agreeing = 0;
    for (int i = 0; i < points.size(); i++) {
      agreeing += agrees(points, i, cos, sin);
    }
    return agreeing / Math.max(1.0, visibleCount);
  }

  /** 1 or 0, given the roll's cosine and sine. An unseen point does not agree. */
  int agrees(PointSet points, int i, float cos, float sin) {
    float u = cos * points.gradientU()[i] - sin * points.gradientV()[i];
    float v = sin * points.gradientU()[i] + cos * points.gradientV()[i];
    float along = u * gradientU[i] + v * gradientV[i];
    return 0.7f * along > Math.abs(u * gradientV[i] - v * gradientU[i]) ? 1 : 0;
  }

  /**
   * The mean inverse depth of the visible points as the frame has them, in the keyframe's units.
   */
  public double meanInverseDepth(PointSet points) {
    double sum = 0;
    for (int i = 0; i < points.size(); i++) {
      float seen = points.inverseDepth()[i] * magnification[i];
      sum += seen < 5 ? seen : 5; // A few false matches must not set the scale.
    }
    return sum / Math.max(1, visibleCount);
  }

  private void transform(PointSet points, int row, float[] out) {
    float[] px = points.x();
    float[] py = points.y();
    float[] depth = points.inverseDepth();
    float perX = motion[row];
    float perY = motion[row + 1];
    float constant = motion[row + 2];
    float perDepth = motion[row + 3];
    for (int i = 0; i < px.length; i += WIDTH) {
      load(px, i)
          .mul(perX)
          .add(load(py, i).mul(perY))
          .add(load(depth, i).mul(perDepth))
          .add(constant)
          .intoArray(out, i);
    }
  }

  private void divide(int padded) {
    for (int i = 0; i < padded; i += WIDTH) {
      FloatVector inverse = FloatVector.broadcast(FLOATS, 1f).div(load(magnification, i));
      inverse.intoArray(magnification, i);
      load(x, i).mul(inverse).intoArray(x, i);
      load(y, i).mul(inverse).intoArray(y, i);
    }
  }

  /** Leaves each point's flow over one readout in the gradients' arrays. */
  private void flow(PointSet points, Twist sweep) {
    float vx = (float) sweep.linear().x();
    float vy = (float) sweep.linear().y();
    float vz = (float) sweep.linear().z();
    float wx = (float) sweep.angular().x();
    float wy = (float) sweep.angular().y();
    float wz = (float) sweep.angular().z();
    float[] depth = points.inverseDepth();
    for (int i = 0; i < depth.length; i += WIDTH) {
      FloatVector px = load(x, i);
      FloatVector py = load(y, i);
      FloatVector near = load(depth, i).mul(load(magnification, i));
      FloatVector outward = near.mul(vz).add(py.mul(wx)).sub(px.mul(wy));
      px.mul(outward).sub(near.mul(vx)).sub(wy).add(py.mul(wz)).intoArray(gradientU, i);
      py.mul(outward).sub(near.mul(vy)).add(wx).sub(px.mul(wz)).intoArray(gradientV, i);
    }
  }

  /** Moves each point along its flow to the time t of the row it lands on: t = rows(p + t flow). */
  private void roll(int padded, RowTimes rows) {
    float perX = rows.perX();
    float perY = rows.perY();
    for (int i = 0; i < padded; i += WIDTH) {
      FloatVector px = load(x, i);
      FloatVector py = load(y, i);
      FloatVector flowX = load(gradientU, i);
      FloatVector flowY = load(gradientV, i);
      FloatVector time =
          px.mul(perX)
              .add(py.mul(perY))
              .mul(px.mul(px).add(py.mul(py)).mul(rows.bend()).add(1))
              .add(rows.centre())
              .mul(flowX.mul(perX).add(1).add(flowY.mul(perY)));
      px.add(time.mul(flowX)).intoArray(x, i);
      py.add(time.mul(flowY)).intoArray(y, i);
    }
  }

  /** Scalar, since gathers are slower. Gradients are interpolated central differences. */
  private int sample(int size, Pinhole camera, Image image) {
    float[] p = image.pixels();
    int width = image.width();
    float fx = (float) camera.fx();
    float fy = (float) camera.fy();
    float cx = (float) camera.cx();
    float cy = (float) camera.cy();
    int right = width - 3;
    int bottom = image.height() - 3;
    int count = 0;
    for (int i = 0; i < size; i++) {
      float u = fx * x[i] + cx;
      float v = fy * y[i] + cy;
      int column = (int) u;
      int row = (int) v;
      int behind = Float.floatToRawIntBits(magnification[i]);
      // One branch for all sides: each that is first taken late has the method compiled again.
      if (((column - 1) | (row - 1) | (right - column) | (bottom - row) | behind) < 0) {
        hide(i);
        continue;
      }
      float a = u - column;
      float b = v - row;
      int upper = row * width + column;
      int lower = upper + width;
      float left = p[upper] + b * (p[lower] - p[upper]);
      float next = p[upper + 1] + b * (p[lower + 1] - p[upper + 1]);
      float before = p[upper - 1] + b * (p[lower - 1] - p[upper - 1]);
      float after = p[upper + 2] + b * (p[lower + 2] - p[upper + 2]);
      float top = p[upper] + a * (p[upper + 1] - p[upper]);
      float under = p[lower] + a * (p[lower + 1] - p[lower]);
      float above = p[upper - width] + a * (p[upper - width + 1] - p[upper - width]);
      float below = p[lower + width] + a * (p[lower + width + 1] - p[lower + width]);
      float across = next - before + a * (after - left - next + before);
      float down = under - above + b * (below - top - under + above);
      if (Float.isNaN(across + down)) {
        hide(i);
        continue;
      }
      intensity[i] = left + a * (next - left);
      gradientU[i] = 0.5f * across;
      gradientV[i] = 0.5f * down;
      visible[i] = 1;
      count++;
    }
    return count;
  }

  private void hide(int i) {
    x[i] = 0;
    y[i] = 0;
    magnification[i] = 0;
    visible[i] = 0;
    intensity[i] = 0;
    gradientU[i] = 0;
    gradientV[i] = 0;
  }

  private void grow(int capacity) {
    x = new float[capacity];
    y = new float[capacity];
    magnification = new float[capacity];
    visible = new float[capacity];
    trust = new float[capacity];
    Arrays.fill(trust, 1);
    intensity = new float[capacity];
    gradientU = new float[capacity];
    gradientV = new float[capacity];
  }

  private static FloatVector load(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }
}
