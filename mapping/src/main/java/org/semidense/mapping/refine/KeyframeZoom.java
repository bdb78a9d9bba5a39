package org.semidense.mapping.refine;

import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * A keyframe's own change of the {@link LensCorrection}'s zoom. It starts from zero, since it is
 * written into the keyframe's pinhole.
 */
record KeyframeZoom(int keyframe) implements OpticsUnknown {
  @Override
  public int size() {
    return 1;
  }

  @Override
  public int firstParameter() {
    return LensCorrection.ZOOM;
  }

  @Override
  public boolean affects(Node node) {
    return node.id() == keyframe;
  }

  @Override
  public double[] read(MapState map) {
    return new double[1];
  }

  @Override
  public void write(MapState map, double[] value) {
    map.refocus(keyframe, 1 / stretch(map, value));
  }

  /** The factor on the keyframe's rays. */
  static double stretch(MapState map, double[] value) {
    return 1 + value[0] / (1 + map.optics().zoom());
  }
}
