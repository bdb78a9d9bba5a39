package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What several bundles say of the optics that they share. Each is reduced to a Gaussian over the
 * optics alone, and one that disagrees with the rest counts less. Inside, optics are measured in
 * the prior's standard deviations from its mean, so the prior's information is the identity.
 */
public final class OpticsPool {
  private static final int SIZE = Optics.SIZE;

  /** A corner's errors persist from view to view, so a bundle claims too much by this factor. */
  private static final double OVERCONFIDENCE = 4;

  /** The least error that corners are credited with, in pixels. */
  private static final double MIN_ERROR = 0.2;

  /** The median squared Mahalanobis distance of honest bundles, which tell about six unknowns. */
  private static final double TYPICAL = 5.35;

  /** The same at which a bundle counts half. */
  private static final double DISAGREEMENT = 10;

  /** The same at which it flatly contradicts the rest. */
  private static final double CONTRADICTION = 60;

  /** How far a bundle's Gaussian holds from where it was taken, in the focal length's logarithm. */
  private static final double REACH = 0.4;

  /**
   * The Gaussian {@code exp(-x^T information x / 2 + pull^T x)}, about where it peaks, and the
   * optics that it was taken at.
   */
  private record Evidence(
      DMatrixRMaj information, DMatrixRMaj pull, DMatrixRMaj peak, Optics optics) {
    double squaredDistance(DMatrixRMaj at) {
      DMatrixRMaj off = CommonOps_DDRM.subtract(at, peak, null);
      return Math.max(0, CommonOps_DDRM.dot(off, CommonOps_DDRM.mult(information, off, null)));
    }

    double weight(DMatrixRMaj at, double focalThere) {
      double far = Math.log(focalThere / optics.focal()) / REACH;
      return 1 / ((1 + squaredDistance(at) / DISAGREEMENT) * (1 + Math.pow(far, 4)));
    }
  }

  private final CornerAdjuster adjuster;
  private final List<Evidence> evidence = new ArrayList<>();
  private final DMatrixRMaj pooled = new DMatrixRMaj(SIZE, 1);
  private final DMatrixRMaj covariance = CommonOps_DDRM.identity(SIZE);

  /** For bundles that this adjuster has adjusted. */
  public OpticsPool(CornerAdjuster adjuster) {
    this.adjuster = adjuster;
  }

  public void add(Bundle bundle) {
    OpticsPrior prior = adjuster.prior();
    ReducedSystem system = new ReducedSystem(bundle, prior, adjuster.tolerance(), 0);
    Optional<Bundle> stepped = system.step();
    if (stepped.isEmpty()) {
      return;
    }
    double[] sigmas = prior.sigmas();
    double[] offMean = stepped.get().optics().minus(prior.mean());
    DMatrixRMaj peak = new DMatrixRMaj(SIZE, 1);
    DMatrixRMaj all = system.covariance();
    DMatrixRMaj spread = new DMatrixRMaj(SIZE, SIZE);
    for (int row = 0; row < SIZE; row++) {
      peak.set(row, offMean[row] / sigmas[row]);
      for (int i = 0; i < SIZE; i++) {
        spread.set(row, i, all.get(row, i) / (sigmas[row] * sigmas[i]));
      }
    }
    DMatrixRMaj information = spread.createLike();
    if (!Double.isFinite(CommonOps_DDRM.elementSum(peak) + CommonOps_DDRM.elementSum(spread))
        || !CommonOps_DDRM.invert(spread, information)) {
      return;
    }
    double variance = Math.pow(OVERCONFIDENCE * Math.max(MIN_ERROR, bundle.medianError()), 2);
    CommonOps_DDRM.divide(information, variance);
    DMatrixRMaj pull = CommonOps_DDRM.mult(information, peak, null);
    // The bundle was adjusted with the prior, which must count only once.
    CommonOps_DDRM.addEquals(information, -1 / variance, CommonOps_DDRM.identity(SIZE));
    evidence.add(new Evidence(information, pull, peak, bundle.optics()));
    reweigh();
  }

  public Optics optics() {
    return optics(adjuster.prior(), pooled);
  }

  private static Optics optics(OpticsPrior prior, DMatrixRMaj pooled) {
    double[] step = prior.sigmas();
    Arrays.setAll(step, i -> step[i] * pooled.get(i));
    return prior.mean().plus(step);
  }

  /** The focal length's standard deviation, as a share of it. */
  public double focalSigma() {
    return adjuster.prior().sigma().focal() * Math.sqrt(covariance.get(0, 0));
  }

  /** The same for the aspect. */
  public double aspectSigma() {
    return adjuster.prior().sigma().aspect() * Math.sqrt(covariance.get(SIZE - 1, SIZE - 1));
  }

  /** How many bundles flatly contradict the pooled optics. */
  public int contradictions() {
    return (int) Arrays.stream(squaredDistances()).filter(off -> off > CONTRADICTION).count();
  }

  /**
   * How many times further the typical bundle lies from the pooled optics than it claims to, and at
   * least 1. The pooled optics are that much less sure than their standard deviation says.
   */
  public double scatter() {
    return evidence.isEmpty()
        ? 1
        : Math.sqrt(Math.max(1, Robust.median(squaredDistances()) / TYPICAL));
  }

  private double[] squaredDistances() {
    return evidence.stream()
        .mapToDouble(
            one ->
                one.squaredDistance(
                    straightened(
                        adjuster.prior(), pooled, one.optics(), CommonOps_DDRM.identity(SIZE))))
        .toArray();
  }

  /** How many bundles were taken. */
  public int size() {
    return evidence.size();
  }

  /**
   * Where the pooled optics lie for a Gaussian that was taken at {@code taken}. Straight travel
   * shows only the bend in pixels, k1 / f^2 and k2 / f^4. That valley is curved, and the Gaussian
   * follows its tangent.
   *
   * @param slope an identity, which becomes the derivative by the pooled optics
   */
  static DMatrixRMaj straightened(
      OpticsPrior prior, DMatrixRMaj pooled, Optics taken, DMatrixRMaj slope) {
    Optics now = optics(prior, pooled);
    double[] sigmas = prior.sigmas();
    double longer = Math.log(now.focal() / taken.focal());
    DMatrixRMaj there = pooled.copy();
    for (int term = 1; term <= 2 && sigmas[term] > OpticsPrior.FIXED; term++) {
      double own = term == 1 ? taken.k1() : taken.k2();
      double pooledTerm = term == 1 ? now.k1() : now.k2();
      double factor = Math.exp(-2 * term * longer);
      there.add(term, 0, (pooledTerm * (factor - 1) + 2 * term * own * longer) / sigmas[term]);
      slope.set(term, term, factor);
      slope.set(term, 0, 2 * term * (own - pooledTerm * factor) * sigmas[0] / sigmas[term]);
    }
    return there;
  }

  private void reweigh() {
    for (int round = 0; round < 10; round++) {
      DMatrixRMaj information = CommonOps_DDRM.identity(SIZE);
      DMatrixRMaj pull = new DMatrixRMaj(SIZE, 1);
      for (Evidence one : evidence) {
        DMatrixRMaj slope = CommonOps_DDRM.identity(SIZE);
        DMatrixRMaj there = straightened(adjuster.prior(), pooled, one.optics(), slope);
        double weight = round == 0 ? 1 : one.weight(there, optics().focal());
        CommonOps_DDRM.multAdd(-1, slope, pooled, there);
        DMatrixRMaj ownPull = one.pull().copy();
        CommonOps_DDRM.multAdd(-1, one.information(), there, ownPull);
        CommonOps_DDRM.multAddTransA(
            weight, slope, CommonOps_DDRM.mult(one.information(), slope, null), information);
        CommonOps_DDRM.multAddTransA(weight, slope, ownPull, pull);
      }
      CommonOps_DDRM.invert(information, covariance);
      CommonOps_DDRM.mult(covariance, pull, pooled);
    }
  }
}
