package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.List;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Some parameters of the optics that all of this recording's keyframes share.
 *
 * @param sigma the standard deviation of each about zero
 */
record SharedOptics(int firstParameter, int size, double sigma) implements OpticsUnknown {

  /** The zoom, the radial term and the shift. */
  static SharedOptics lens(double sigma) {
    return new SharedOptics(LensCorrection.ZOOM, 4, sigma);
  }

  static SharedOptics aspect(BundleSettings settings) {
    return new SharedOptics(LensCorrection.ASPECT, 1, settings.aspectSigma());
  }

  static SharedOptics readout(BundleSettings settings) {
    return new SharedOptics(LensCorrection.READOUT, 1, settings.readoutSigma());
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
    return List.of(state -> LinearFactor.prior(this, state.get(this), settings.weight(sigma)));
  }
}
