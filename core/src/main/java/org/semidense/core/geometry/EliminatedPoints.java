package org.semidense.core.geometry;

import java.util.Arrays;
import java.util.List;
import org.semidense.core.lie.Vec3;

/**
 * Takes points out of a bundle's equations by the Schur complement (Triggs et al. 2000, 6.1). A
 * point with the Hessian {@code L L^T} and the couplings C takes away {@code W^T W}, where {@code W
 * = L^-1 C}. The columns of C are the point's views but the bundle's first, and then a tail that
 * all points share: the optics and the gradient. A workspace for bundles of one shape.
 */
final class EliminatedPoints {
  /** Keeps a point that nothing measures where it is. */
  private static final double RIDGE = 1e-6;

  private static final int FACTOR = 6;

  private final int tail;

  /** Where each point's numbers begin, and after the last, where they end. */
  private final int[] starts;

  /** Where its first view's unknowns are in the equations. */
  private final int[] firstColumns;

  /** For each point, L by rows and with its diagonal inverted, and then W by columns. */
  private final double[] numbers;

  EliminatedPoints(List<ScenePoint> points, int freeOptics) {
    tail = freeOptics + 1;
    starts = new int[points.size() + 1];
    firstColumns = new int[points.size()];
    for (int p = 0; p < points.size(); p++) {
      ScenePoint point = points.get(p);
      firstColumns[p] = ReducedSystem.offset(Math.max(1, point.firstView()));
      int end = ReducedSystem.offset(point.firstView() + point.spots().size());
      starts[p + 1] = starts[p] + FACTOR + 3 * (end - firstColumns[p] + tail);
    }
    numbers = new double[starts[points.size()]];
  }

  void clear() {
    Arrays.fill(numbers, 0);
  }

  /** Adds one of a point's errors, whose information is the same in every direction. */
  void add(int point, int view, Reprojection error) {
    double[] n = numbers;
    double[] by = error.byPoint;
    double u0 = error.uu * by[0];
    double u1 = error.uu * by[1];
    double u2 = error.uu * by[2];
    double v0 = error.uu * by[3];
    double v1 = error.uu * by[4];
    double v2 = error.uu * by[5];
    int at = starts[point];
    n[at] += u0 * by[0] + v0 * by[3];
    n[at + 1] += u1 * by[0] + v1 * by[3];
    n[at + 2] += u1 * by[1] + v1 * by[4];
    n[at + 3] += u2 * by[0] + v2 * by[3];
    n[at + 4] += u2 * by[1] + v2 * by[4];
    n[at + 5] += u2 * by[2] + v2 * by[5];
    int pose = at + FACTOR + 3 * (ReducedSystem.offset(view) - firstColumns[point]);
    int shared = starts[point + 1] - 3 * (6 + tail);
    int last = 5 + tail;
    for (int k = view == 0 ? 6 : 0; k <= last; k++) {
      double u = k < last ? error.byU[k] : error.u;
      double v = k < last ? error.byV[k] : error.v;
      int column = (k < 6 ? pose : shared) + 3 * k;
      n[column] += u0 * u + v0 * v;
      n[column + 1] += u1 * u + v1 * v;
      n[column + 2] += u2 * u + v2 * v;
    }
  }

  /**
   * Once all of a point's errors are added, takes it out of {@code sums}, whose rows are {@code
   * stride} long. A point at infinity is held there if it would pass to behind the camera.
   */
  void eliminate(int point, boolean atInfinity, double damping, double[] sums, int stride) {
    int first = starts[point] + FACTOR;
    int end = starts[point + 1];
    factorise(starts[point], damping, atInfinity && numbers[end - 1] > 0);
    whiten(starts[point], end);
    int shared = end - 3 * tail;
    for (int row = first; row < shared; row += 9) {
      int column = firstColumns[point] + (row - first) / 3;
      subtract(row, row, shared, sums, column * (stride + 1), stride);
      subtract(row, shared, end, sums, (column + 1) * stride - tail, stride);
    }
    subtractTail(shared, sums, stride);
  }

  /** The point's own step, given that of the other unknowns. */
  Vec3 step(int point, double[] others) {
    double[] n = numbers;
    int at = starts[point];
    int gradient = starts[point + 1] - 3;
    int shared = gradient - 3 * (tail - 1);
    double a = n[gradient];
    double b = n[gradient + 1];
    double c = n[gradient + 2];
    for (int i = at + FACTOR, column = firstColumns[point]; i < gradient; i += 3, column++) {
      column = i == shared ? others.length - (tail - 1) : column;
      a += n[i] * others[column];
      b += n[i + 1] * others[column];
      c += n[i + 2] * others[column];
    }
    c *= n[at + 5];
    b = (b - n[at + 4] * c) * n[at + 2];
    a = (a - n[at + 1] * b - n[at + 3] * c) * n[at];
    return new Vec3(-a, -b, -c);
  }

  private void factorise(int at, double damping, boolean holdsDepth) {
    double[] n = numbers;
    n[at] = inverseRoot(n[at] * (1 + damping));
    n[at + 1] *= n[at];
    n[at + 2] = inverseRoot(n[at + 2] * (1 + damping) - n[at + 1] * n[at + 1]);
    n[at + 3] *= n[at];
    n[at + 4] = (n[at + 4] - n[at + 3] * n[at + 1]) * n[at + 2];
    double left = n[at + 5] * (1 + damping) - n[at + 3] * n[at + 3] - n[at + 4] * n[at + 4];
    n[at + 5] = holdsDepth ? 0 : inverseRoot(left);
  }

  /** Rounding can leave a pivot below 0. */
  private static double inverseRoot(double pivot) {
    return 1 / Math.sqrt(Math.abs(pivot) + RIDGE);
  }

  private void whiten(int at, int end) {
    double[] n = numbers;
    for (int i = at + FACTOR; i < end; i += 3) {
      double a = n[i] * n[at];
      double b = (n[i + 1] - n[at + 1] * a) * n[at + 2];
      n[i + 2] = (n[i + 2] - n[at + 3] * a - n[at + 4] * b) * n[at + 5];
      n[i + 1] = b;
      n[i] = a;
    }
  }

  /** The products of three columns of W with a run of them, three rows of sums at a time. */
  private void subtract(int row, int from, int to, double[] sums, int corner, int stride) {
    double[] n = numbers;
    double a0 = n[row];
    double a1 = n[row + 1];
    double a2 = n[row + 2];
    double b0 = n[row + 3];
    double b1 = n[row + 4];
    double b2 = n[row + 5];
    double c0 = n[row + 6];
    double c1 = n[row + 7];
    double c2 = n[row + 8];
    int count = (to - from) / 3;
    for (int j = 0; j < count; j++) {
      double x = n[from + 3 * j];
      double y = n[from + 3 * j + 1];
      double z = n[from + 3 * j + 2];
      sums[corner + j] -= a0 * x + a1 * y + a2 * z;
      sums[corner + stride + j] -= b0 * x + b1 * y + b2 * z;
      sums[corner + 2 * stride + j] -= c0 * x + c1 * y + c2 * z;
    }
  }

  private void subtractTail(int shared, double[] sums, int stride) {
    double[] n = numbers;
    for (int row = 0; row < tail - 1; row++) {
      int at = (stride - tail + row + 1) * stride - tail;
      int i = shared + 3 * row;
      for (int column = row; column < tail; column++) {
        int j = shared + 3 * column;
        sums[at + column] -= n[i] * n[j] + n[i + 1] * n[j + 1] + n[i + 2] * n[j + 2];
      }
    }
  }
}
