package org.semidense.mapping.refine;

import java.util.Arrays;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.Node;

/**
 * An unknown inside the reprojection error. Its change is added to consecutive parameters of the
 * {@link LensCorrection} of the keyframes that it affects, as hosts and as targets.
 */
sealed interface OpticsUnknown extends Unknown<double[]> permits SharedOptics, KeyframeZoom {
  /** The first of those parameters, such as {@link LensCorrection#ZOOM}. */
  int firstParameter();

  boolean affects(Node keyframe);

  @Override
  default double[] plus(double[] value, double[] step) {
    double[] sum = new double[size()];
    Arrays.setAll(sum, i -> value[i] + step[i]);
    return sum;
  }
}
