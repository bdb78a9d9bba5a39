package org.semidense.core.photometric;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;

/**
 * How far each region of the frame is believed, by how well it fitted in the frame before. A robust
 * kernel only caps a point's pull, and the many points on a moving thing all pull the same way.
 */
public final class RegionTrust {
  private static final int COLUMNS = 16;
  private static final int ROWS = 12;

  /** A region's agreement over the whole frame's: from the first to the second, its trust rises. */
  private static final float POOR = 0.6f;

  private static final float GOOD = 0.9f;

  /** Scales a point's residual, so a region that is not trusted keeps a hundredth of its weight. */
  private static final float LEAST = 0.1f;

  /** A region starts with this many points of the usual agreement, lest a few decide. */
  private static final float PRIOR_POINTS = 4;

  private final float[] trust = new float[COLUMNS * ROWS];
  private final int[] visible = new int[trust.length];
  private final int[] agreeing = new int[trust.length];

  public RegionTrust() {
    Arrays.fill(trust, 1);
  }

  /** Gives each point the trust of the region that it lands in. */
  public void weigh(PointSet points, WarpedPoints seen, Pinhole camera) {
    Grid grid = new Grid(camera);
    for (int i = 0; i < points.size(); i++) {
      seen.trust[i] = trust[grid.regionOf(seen, i)];
    }
  }

  /** Judges the regions by a frame that is aligned, and turned by {@code roll} about its axis. */
  public void learn(PointSet points, WarpedPoints seen, Pinhole camera, double roll) {
    Arrays.fill(visible, 0);
    Arrays.fill(agreeing, 0);
    Grid grid = new Grid(camera);
    float cos = (float) Math.cos(roll);
    float sin = (float) Math.sin(roll);
    int allAgreeing = 0;
    for (int i = 0; i < points.size(); i++) {
      int region = grid.regionOf(seen, i);
      int agrees = seen.agrees(points, i, cos, sin);
      visible[region] += (int) seen.visible[i];
      agreeing[region] += agrees;
      allAgreeing += agrees;
    }
    float usual = (allAgreeing + 1f) / (seen.visibleCount() + 1);
    for (int region = 0; region < trust.length; region++) {
      float share = agreementAround(region % COLUMNS, region / COLUMNS, usual) / usual;
      trust[region] = Math.max(LEAST, Math.min(1, (share - POOR) / (GOOD - POOR)));
    }
  }

  /** The neighbours count too, as the thing will have moved on by the next frame. */
  private float agreementAround(int column, int row, float usual) {
    float all = PRIOR_POINTS;
    float good = PRIOR_POINTS * usual;
    for (int y = Math.max(0, row - 1); y < Math.min(ROWS, row + 2); y++) {
      for (int x = Math.max(0, column - 1); x < Math.min(COLUMNS, column + 2); x++) {
        float weight = (y == row ? 1 : 0.5f) * (x == column ? 1 : 0.5f);
        all += weight * visible[y * COLUMNS + x];
        good += weight * agreeing[y * COLUMNS + x];
      }
    }
    return good / all;
  }

  /** From the plane z = 1 to regions. */
  private record Grid(float perX, float left, float perY, float top) {
    Grid(Pinhole camera) {
      this(
          (float) (camera.fx() * COLUMNS / camera.width()),
          (float) (camera.cx() * COLUMNS / camera.width()),
          (float) (camera.fy() * ROWS / camera.height()),
          (float) (camera.cy() * ROWS / camera.height()));
    }

    /** An unseen point stands on the axis, which a cropped image need not hold. */
    int regionOf(WarpedPoints seen, int i) {
      int region = ((int) (perY * seen.y[i] + top)) * COLUMNS + (int) (perX * seen.x[i] + left);
      return Math.max(0, Math.min(COLUMNS * ROWS - 1, region));
    }
  }
}
