package org.semidense.mapping.refine;

import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * A keyframe's own change of the {@link LensCorrection}'s zoom. It starts from zero, since it is
 * written into the keyframe's pinhole.
 */
record KeyframeZoom(int keyframe) implements OpticsUnknown {
  /** In one adjustment. Patches are not found across more. */
  private static final double MOST_CHANGE = 0.4;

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

  /** A keyframe that nothing holds could otherwise step to a focal length of any size or sign. */
  @Override
  public double[] plus(double[] value, double[] step) {
    return new double[] {Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, value[0] + step[0]))};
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
