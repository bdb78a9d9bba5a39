package org.semidense.mapping.state;

import java.util.Arrays;
import org.semidense.core.map.Keyframe;
import org.semidense.core.photometric.DepthPyramid;

/** What a keyframe's depth map says at some of its pixels, in its own unit. */
public record MappedDepths(float[] inverseDepths, float[] variances) {
  static final MappedDepths NONE = new MappedDepths(new float[0], new float[0]);

  static MappedDepths at(int[] pixels, Keyframe keyframe) {
    DepthPyramid pyramid = new DepthPyramid(keyframe.depth(), keyframe.camera());
    int width = keyframe.camera().width();
    MappedDepths read = new MappedDepths(new float[pixels.length], new float[pixels.length]);
    for (int i = 0; i < pixels.length; i++) {
      pyramid.read(0, pixels[i] % width, pixels[i] / width);
      read.inverseDepths[i] = pyramid.inverseDepth();
      read.variances[i] = pyramid.variance();
    }
    return read;
  }

  /** The median of these inverse depths over {@code refined}, or 1 if too few are known well. */
  float ratioTo(float[] refined) {
    float[] ratios = new float[inverseDepths.length];
    int count = 0;
    for (int i = 0; i < inverseDepths.length; i++) {
      if (refined[i] > 0.2f && variances[i] < 0.01f * inverseDepths[i] * inverseDepths[i]) {
        ratios[count++] = inverseDepths[i] / refined[i];
      }
    }
    Arrays.sort(ratios, 0, count);
    return count < 20 ? 1 : ratios[count / 2];
  }
}
