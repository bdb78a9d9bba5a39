package org.semidense.mapping.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.testing.Jacobians;

class Sim3WarpTest {
  private static final Pinhole CAMERA = new Pinhole(64, 48, 60, 55, 30, 25);
  private static final AlignmentState ESTIMATE =
      new AlignmentState(Sim3.exp(0.05, -0.02, 0.1, 0.03, -0.04, 0.1, 0.15), 0.2, 5);

  /** A saddle, whose interpolation and central differences are exact, at one inverse depth. */
  private static KeyframeLevel view(float inverseDepth) {
    float[] grey = new float[CAMERA.pixels()];
    DepthMap.Builder depth = new DepthMap.Builder(grey.length);
    for (int i = 0; i < grey.length; i++) {
      int x = i % CAMERA.width();
      int y = i / CAMERA.width();
      grey[i] = 20 + 2 * x + y + x * y / 64f;
      depth.add(i, inverseDepth, 1e-3f, 5);
    }
    return new KeyframeLevel(
        CAMERA,
        new Image(64, 48, grey),
        DepthLevel.of(depth.build(), CAMERA, 0),
        new RowTimes(0, 0, 1, 0),
        new double[6]);
  }

  @Test
  void jacobiansMatchCentralDifferences() {
    Sim3Warp warp = new Sim3Warp(new Points(view(1.25f), 30), view(1));
    warp.moveTo(ESTIMATE);
    int[] seen = IntStream.range(0, warp.points.size).filter(warp::sees).toArray();
    assertThat(seen).hasSizeGreaterThan(15);
    for (int point : seen) {
      double[][] rows = new double[2][AlignmentState.SIZE];
      warp.moveTo(ESTIMATE);
      warp.greyRow(point, rows[0]);
      warp.depthRow(point, rows[1]);
      Jacobians.assertMatches(
          new DMatrixRMaj(rows),
          step -> {
            warp.moveTo(ESTIMATE.plus(step));
            double[] unused = new double[AlignmentState.SIZE];
            return new double[] {warp.greyRow(point, unused), warp.depthRow(point, unused)};
          });
    }
  }

  @Test
  void coarseDepthsAreWeightedByInverseVariance() {
    DepthMap.Builder depth = new DepthMap.Builder(2);
    depth.add(0, 1, 1f / 256, 5);
    depth.add(3 * CAMERA.width() + 3, 2, 3f / 256, 5);
    DepthLevel level = DepthLevel.of(depth.build(), CAMERA, 1).halved();
    assertThat(level.inverseDepth(0)).isCloseTo(1.25f, within(1e-6f));
    assertThat(level.variance(0)).isCloseTo(1.5f / 256, within(1e-6f));
    assertThat(level.has(1)).isFalse();
  }
}
