package org.semidense.core.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.junit.jupiter.api.Test;

class BlockSystemTest {
  /** The same random normal equations, as a block system and as a plain matrix. */
  private static final class Twin {
    final BlockSystem system;
    final DMatrixRMaj plain;
    final int side;
    final Random random;

    Twin(int blocks, int side, long seed) {
      this.side = side;
      system = new BlockSystem(blocks, side);
      plain = new DMatrixRMaj(blocks * side, blocks * side);
      random = new Random(seed);
      for (int i = 0; i < blocks * side; i++) {
        system.block(i / side, i / side)[i % side * (side + 1)] = 1;
        plain.set(i, i, 1);
        system.rightHandSide()[i] = random.nextGaussian();
      }
    }

    void join(int a, int b) {
      int[] blocks = {a, b};
      double[] row = random.doubles(2L * side, -1, 1).toArray();
      for (int i = 0; a != b && i < row.length; i++) {
        for (int j = 0; j < row.length; j++) {
          int r = blocks[i / side];
          int c = blocks[j / side];
          plain.add(r * side + i % side, c * side + j % side, row[i] * row[j]);
          if (r <= c) {
            system.block(r, c)[i % side * side + j % side] += row[i] * row[j];
          }
        }
      }
    }

    void assertSolves(double damping) {
      double[] x = system.solve(damping).orElseThrow();
      for (int i = 0; i < x.length; i++) {
        double sum = damping * plain.get(i, i) * x[i];
        for (int j = 0; j < x.length; j++) {
          sum += plain.get(i, j) * x[j];
        }
        assertThat(sum).isCloseTo(system.rightHandSide()[i], within(1e-9));
      }
    }
  }

  @Property(tries = 40, seed = "1")
  void solvesAnyPatternAgainAfterItGrows(
      @ForAll @IntRange(min = 1, max = 130) int blocks,
      @ForAll @IntRange(min = 1, max = 7) int side,
      @ForAll @IntRange(max = 6) int joinsPerBlock,
      @ForAll boolean hub) {
    Twin twin = new Twin(blocks, side, blocks);
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < blocks * joinsPerBlock / 2; i++) {
        twin.join(twin.random.nextInt(blocks), twin.random.nextInt(blocks));
      }
      twin.assertSolves(0.3);
      twin.assertSolves(0);
      for (int i = 0; hub && i < blocks; i++) {
        twin.join(blocks / 2, i);
      }
    }
  }

  @Test
  void refusesWhatIsNotPositiveDefiniteAndRecovers() {
    for (int blocks : new int[] {3, 60}) {
      Twin twin = new Twin(blocks, 6, 2);
      twin.join(0, 2);
      twin.assertSolves(0);
      double[] block = twin.system.block(1, 1);
      for (double bad : new double[] {-1, 0, Double.NaN}) {
        block[7] = bad;
        assertThat(twin.system.solve(0)).isEmpty();
        block[7] = 1;
        twin.assertSolves(0);
      }
      twin.system.clear();
      assertThat(block).containsOnly(0);
      assertThat(twin.system.rightHandSide()).containsOnly(0);
    }
  }

  @Test
  void ordersARingWithAHubWithoutNeedlessFill() {
    int size = 1000;
    BlockMatrix matrix = new BlockMatrix(size, 1);
    for (int i = 1; i < size; i++) {
      matrix.block(0, i);
      matrix.block(i == size - 1 ? 1 : i, Math.min(i + 1, size - 1));
    }
    MinimumDegree.Order order = MinimumDegree.order(matrix.neighbours());
    assertThat(order.nodes()).doesNotHaveDuplicates().endsWith(0);
    assertThat(order.factorBlocks()).isLessThan(4L * size);
  }

  @Property(tries = 20, seed = "2")
  void theGainOfSomeUnknownsIsTheirStepInUnitsOfItsCovariance(
      @ForAll @IntRange(min = 2, max = 20) int blocks,
      @ForAll @IntRange(min = 1, max = 6) int side) {
    Twin twin = new Twin(blocks, side, blocks);
    for (int i = 0; i < 3 * blocks; i++) {
      twin.join(twin.random.nextInt(blocks), twin.random.nextInt(blocks));
    }
    int[] unknowns = {0, blocks * side - 1};
    double[] step = twin.system.solve(0).orElseThrow();
    DMatrixRMaj inverse = twin.plain.copy();
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj information = CommonOps_DDRM.extract(inverse, unknowns, 2, unknowns, 2, null);
    CommonOps_DDRM.invert(information);
    DMatrixRMaj part = new DMatrixRMaj(new double[] {step[unknowns[0]], step[unknowns[1]]});
    assertThat(twin.system.gainOf(unknowns, 0))
        .isCloseTo(VectorVectorMult_DDRM.innerProdA(part, information, part), within(1e-9));
  }
}
