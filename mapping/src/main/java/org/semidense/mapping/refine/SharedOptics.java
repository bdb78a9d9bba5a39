package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.camera.Pinhole;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Some parameters of the optics that all of this recording's keyframes share.
 *
 * @param sigma the standard deviation of each about zero
 * @param shiftSigma the same for the principal point's shift
 */
record SharedOptics(int firstParameter, int size, double sigma, double shiftSigma)
    implements OpticsUnknown {
  /** How far the focal lengths of all cameras spread, as a logarithm. */
  private static final double ANY_LENS = 0.35;

  /** What the lens's model leaves, as a share. No number of frames removes it. */
  private static final double MODEL_ERROR = 0.005;

  /**
   * The same with a rolling shutter, behind which there may also be a stabiliser or an autofocus.
   */
  private static final double ROLLING_MODEL_ERROR = 0.011;

  SharedOptics(int firstParameter, int size, double sigma) {
    this(firstParameter, size, sigma, sigma);
  }

  /** The zoom, the radial term and the shift. */
  static SharedOptics lens(double sigma) {
    return new SharedOptics(LensCorrection.ZOOM, 4, sigma);
  }

  /** The same for an estimated camera, whose principal point is near the middle if anything is. */
  static SharedOptics guessedLens(BundleSettings settings, Pinhole camera) {
    double side = Math.max(camera.width(), camera.height()) / camera.fx();
    return new SharedOptics(
        LensCorrection.ZOOM, 4, settings.guessedLensSigma(), settings.guessedCentreSigma() * side);
  }

  static SharedOptics aspect(BundleSettings settings) {
    return new SharedOptics(LensCorrection.ASPECT, 1, settings.aspectSigma());
  }

  static SharedOptics readout(BundleSettings settings) {
    return new SharedOptics(LensCorrection.READOUT, 1, settings.readoutSigma());
  }

  static SharedOptics travel(BundleSettings settings) {
    return new SharedOptics(LensCorrection.TRAVEL, 1, settings.readoutSigma());
  }

  /**
   * The focal length's standard deviation as a share of it, after an adjustment of this lens. The
   * prior only steadies the solver, and an estimate came from the same images, so it is taken out
   * again.
   */
  double focalSigma(BundleAdjustment adjusted, MapState map) {
    double information = Math.max(0, Math.pow(adjusted.sigma(this, 0), -2) - 1 / (sigma * sigma));
    double stretch = 1 + map.optics().zoom();
    double byChance = 1 / Math.sqrt(information * stretch * stretch + 1 / (ANY_LENS * ANY_LENS));
    return Math.hypot(byChance, map.optics().rolls() ? ROLLING_MODEL_ERROR : MODEL_ERROR);
  }

  @Override
  public boolean affects(Node keyframe) {
    return keyframe.isOwn();
  }

  @Override
  public double[] read(MapState map) {
    return Arrays.copyOfRange(map.optics().toArray(), firstParameter, firstParameter + size);
  }

  @Override
  public void write(MapState map, double[] value) {
    double[] all = map.optics().toArray();
    System.arraycopy(value, 0, all, firstParameter, size);
    map.setOptics(LensCorrection.of(all));
  }

  @Override
  public List<Factor> priors(BundleSettings settings) {
    double[] scales =
        IntStream.range(firstParameter, firstParameter + size)
            .mapToDouble(
                at ->
                    at == LensCorrection.SHIFT_X || at == LensCorrection.SHIFT_Y
                        ? sigma / shiftSigma
                        : 1)
            .toArray();
    return List.of(
        state -> {
          double[] errors = state.get(this).clone();
          Arrays.setAll(errors, i -> scales[i] * errors[i]);
          return new LinearFactor(errors, settings.weight(sigma))
              .by(this, CommonOps_DDRM.diag(scales));
        });
  }
}
