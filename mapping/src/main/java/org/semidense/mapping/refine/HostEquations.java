package org.semidense.mapping.refine;

import static org.semidense.mapping.refine.ReprojectionError.DEPTH;
import static org.semidense.mapping.refine.ReprojectionError.ZOOM;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.core.solve.BlockSystem;

/**
 * What one host's landmarks say about the poses, with their depths eliminated by the Schur
 * complement. It is built over relative poses, a slot of six for each target and a last for the
 * optics, and only then mapped to the keyframes' own twists: {@code relative = Ad(T) host -
 * target}.
 */
final class HostEquations {
  /** For each landmark, its depth's coupling with the slots. Reused, since it is large. */
  private static final ThreadLocal<double[][]> COUPLINGS =
      ThreadLocal.withInitial(() -> new double[1][0]);

  /** A landmark's slots are the bits of a long. */
  private static final int MOST_TARGETS = 62;

  /** The Cauchy cost of all observations. */
  double cost;

  private final HostLandmarks host;
  private final BundleState estimate;
  private final Unknowns unknowns;
  private final List<Landmarks.Seen> targets;
  private final int size;
  private final double[] hessian;
  private final double[] gradient;

  HostEquations(HostLandmarks host, BundleState estimate, Unknowns unknowns, double squaredWidth) {
    this.host = host;
    this.estimate = estimate;
    this.unknowns = unknowns;
    targets = host.node.landmarks().seenIn().stream().limit(MOST_TARGETS).toList();
    size = 6 * (targets.size() + 1);
    hessian = new double[size * size];
    gradient = new double[size];
    int landmarks = host.depths.length;
    double[][] kept = COUPLINGS.get();
    if (kept[0].length < landmarks * size) {
      kept[0] = new double[landmarks * size];
    }
    Terms terms =
        new Terms(kept[0], new long[landmarks], new double[landmarks], new double[landmarks]);
    for (int slot = 0; slot < targets.size(); slot++) {
      addTarget(slot, terms, squaredWidth);
    }
    for (int landmark = 0; landmark < landmarks; landmark++) {
      if (terms.slots[landmark] != 0) {
        host.addPrior(landmark, terms.curvature, terms.slope);
        eliminate(landmark, terms);
      }
    }
  }

  /** For each landmark: its couplings, the slots that they fill, and its depth's own terms. */
  private record Terms(double[] couplings, long[] slots, double[] curvature, double[] slope) {}

  /** Adds these equations to those of the whole problem. */
  void addTo(BlockSystem system) {
    int hostBlock = unknowns.block(host.node.id());
    int slots = targets.size() + 1;
    int[] blocks = new int[slots];
    double[] factors = new double[size];
    DMatrixRMaj byHost = new DMatrixRMaj(size, 6);
    blocks[slots - 1] = unknowns.opticsBlock();
    Arrays.fill(factors, size - 6, size, 1);
    for (int slot = 0; slot < slots - 1; slot++) {
      Sim3 hostFromTarget = estimate.hostFromTarget(host.node.id(), targets.get(slot).keyframe());
      blocks[slot] = unknowns.block(targets.get(slot).keyframe());
      Arrays.fill(factors, 6 * slot, 6 * slot + 3, -hostFromTarget.scale());
      Arrays.fill(factors, 6 * slot + 3, 6 * slot + 6, -1);
      CommonOps_DDRM.insert(hostFromTarget.rigid().inverse().adjoint(), byHost, 6 * slot, 0);
    }
    mirror();
    for (int row = 0; row < size; row++) {
      if (blocks[row / 6] >= 0) {
        system.rightHandSide()[6 * blocks[row / 6] + row % 6] -= factors[row] * gradient[row];
        addRow(system, row, blocks, factors);
      }
    }
    if (hostBlock >= 0) {
      addHost(system, hostBlock, blocks, factors, byHost);
    }
  }

  private void addRow(BlockSystem system, int row, int[] blocks, double[] factors) {
    for (int slot = 0; slot < blocks.length; slot++) {
      if (blocks[slot] >= blocks[row / 6]) {
        double[] block = system.block(blocks[row / 6], blocks[slot]);
        for (int k = 0; k < 6; k++) {
          block[6 * (row % 6) + k] +=
              factors[row] * hessian[row * size + 6 * slot + k] * factors[6 * slot + k];
        }
      }
    }
  }

  private void addHost(
      BlockSystem system, int hostBlock, int[] blocks, double[] factors, DMatrixRMaj byHost) {
    DMatrixRMaj cross = CommonOps_DDRM.mult(DMatrixRMaj.wrap(size, size, hessian), byHost, null);
    CommonOps_DDRM.multAddTransA(
        byHost, cross, DMatrixRMaj.wrap(6, 6, system.block(hostBlock, hostBlock)));
    for (int row = 0; row < size; row++) {
      int other = blocks[row / 6];
      for (int k = 0; k < 6; k++) {
        system.rightHandSide()[6 * hostBlock + k] -= byHost.get(row, k) * gradient[row];
      }
      if (other >= 0) {
        double[] block = system.block(Math.min(other, hostBlock), Math.max(other, hostBlock));
        for (int k = 0; k < 6; k++) {
          block[other < hostBlock ? 6 * (row % 6) + k : 6 * k + row % 6] +=
              factors[row] * cross.get(row, k);
        }
      }
    }
  }

  private void addTarget(int slot, Terms terms, double squaredWidth) {
    int target = targets.get(slot).keyframe();
    Observations observations = targets.get(slot).observations();
    ReprojectionError error = estimate.error(host.node.id(), target);
    boolean posed = unknowns.block(target) >= 0 || unknowns.block(host.node.id()) >= 0;
    double[] gram = new double[49];
    double product = 1;
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      if (!error.evaluate(host.rays, host.depths[landmark], observations, i)) {
        cost += 10 * squaredWidth;
        continue;
      }
      // One logarithm serves many factors.
      product *= 1 + error.squaredError() / squaredWidth;
      if (product > 1e200) {
        cost += squaredWidth * Math.log(product);
        product = 1;
      }
      error.weigh(squaredWidth);
      HostLandmarks.addDepthTerms(error, landmark, terms.curvature, terms.slope);
      if (posed) {
        addObservation(error, landmark, slot, terms, gram);
      }
    }
    cost += squaredWidth * Math.log(product);

    for (int row = 0; row < 6; row++) {
      System.arraycopy(gram, 7 * row, hessian, (6 * slot + row) * size + 6 * slot, 6);
      gradient[6 * slot + row] = gram[7 * row + 6];
    }
  }

  private void addObservation(
      ReprojectionError error, int landmark, int slot, Terms terms, double[] gram) {
    error.differentiatePose();
    error.addPoseTerms(gram);
    double a = error.uu * error.jacobianU[DEPTH] + error.uv * error.jacobianV[DEPTH];
    double b = error.uv * error.jacobianU[DEPTH] + error.vv * error.jacobianV[DEPTH];
    for (int k = 0; k < 6; k++) {
      terms.couplings[landmark * size + 6 * slot + k] =
          a * error.jacobianU[k] + b * error.jacobianV[k];
    }
    terms.slots[landmark] |= 1L << slot;
    if (unknowns.opticsBlock() >= 0) {
      addOptics(error, landmark, slot, terms);
    }
  }

  private void addOptics(ReprojectionError error, int landmark, int slot, Terms terms) {
    int last = size - 6;
    if ((terms.slots[landmark] >> targets.size() & 1) == 0) {
      terms.slots[landmark] |= 1L << targets.size();
      Arrays.fill(terms.couplings, landmark * size + last, (landmark + 1) * size, 0);
    }
    error.differentiateLens();
    if (unknowns.freesReadout()) {
      error.differentiateReadout();
    }
    for (int k = 0; k < (unknowns.freesReadout() ? 5 : 4); k++) {
      double a = error.uu * error.jacobianU[ZOOM + k] + error.uv * error.jacobianV[ZOOM + k];
      double b = error.uv * error.jacobianU[ZOOM + k] + error.vv * error.jacobianV[ZOOM + k];
      for (int j = 0; j < DEPTH; j++) {
        int row = j < ZOOM ? 6 * slot + j : last + j - ZOOM;
        hessian[row * size + last + k] += a * error.jacobianU[j] + b * error.jacobianV[j];
      }
      gradient[last + k] += a * error.errorU + b * error.errorV;
      terms.couplings[landmark * size + last + k] +=
          a * error.jacobianU[DEPTH] + b * error.jacobianV[DEPTH];
    }
  }

  private void eliminate(int landmark, Terms terms) {
    double[] couplings = terms.couplings;
    int base = landmark * size;
    double inverse = 1 / terms.curvature[landmark];
    for (long columns = terms.slots[landmark]; columns != 0; columns &= columns - 1) {
      int column = 6 * Long.numberOfTrailingZeros(columns);
      double c0 = couplings[base + column] * inverse;
      double c1 = couplings[base + column + 1] * inverse;
      double c2 = couplings[base + column + 2] * inverse;
      double c3 = couplings[base + column + 3] * inverse;
      double c4 = couplings[base + column + 4] * inverse;
      double c5 = couplings[base + column + 5] * inverse;
      for (int k = column; k < column + 6; k++) {
        gradient[k] -= couplings[base + k] * inverse * terms.slope[landmark];
      }
      for (long rows = terms.slots[landmark] & (2 * Long.lowestOneBit(columns) - 1);
          rows != 0;
          rows &= rows - 1) {
        int first = 6 * Long.numberOfTrailingZeros(rows);
        for (int k = 0; k < 6; k++) {
          double value = couplings[base + first + k];
          int at = (first + k) * size + column;
          hessian[at] -= value * c0;
          hessian[at + 1] -= value * c1;
          hessian[at + 2] -= value * c2;
          hessian[at + 3] -= value * c3;
          hessian[at + 4] -= value * c4;
          hessian[at + 5] -= value * c5;
        }
      }
    }
  }

  private void mirror() {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        hessian[row * size + column] = hessian[column * size + row];
      }
    }
  }
}
