package org.semidense.mapping.state;

import java.util.Arrays;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Sightings;
import org.semidense.core.photometric.DepthPyramid;

/** A keyframe, with what mapping alone needs to know of it. */
public final class Node {
  /** The frame that it was made from, or -1 if that was in an earlier recording. */
  public final int frameIndex;

  public Keyframe keyframe;
  public RowMotion motion;

  /** What the finished depth map says at each landmark; empty until it is finished. */
  public float[] mappedDepths = new float[0];

  public float[] mappedVariances = new float[0];

  Node(Keyframe keyframe, int frameIndex, RowMotion motion) {
    this.keyframe = keyframe;
    this.frameIndex = frameIndex;
    this.motion = motion;
  }

  public int id() {
    return keyframe.id();
  }

  public Sim3 pose() {
    return keyframe.worldFromKeyframe();
  }

  public Landmarks landmarks() {
    return keyframe.landmarks();
  }

  public boolean isFinished() {
    return mappedDepths.length > 0;
  }

  /** Whether it was taken in this recording, and so shares the optics that are being estimated. */
  public boolean isOwn() {
    return frameIndex >= 0;
  }

  /** This keyframe's landmarks as another keyframe shows them. */
  public Sightings sightingsIn(int target) {
    for (Landmarks.Seen seen : landmarks().seenIn()) {
      if (seen.keyframe() == target) {
        return seen.sightings();
      }
    }
    return Sightings.NONE;
  }

  public void finish(DepthMap depth) {
    keyframe = keyframe.withDepth(depth);
    DepthPyramid depths = new DepthPyramid(depth, keyframe.camera());
    int[] pixels = landmarks().pixels();
    int width = keyframe.camera().width();
    mappedDepths = new float[pixels.length];
    mappedVariances = new float[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      depths.read(0, pixels[i] % width, pixels[i] / width);
      mappedDepths[i] = depths.inverseDepth();
      mappedVariances[i] = depths.variance();
    }
  }

  public void setDepths(float[] inverseDepths) {
    keyframe =
        keyframe.withLandmarks(
            new Landmarks(landmarks().pixels(), inverseDepths, landmarks().seenIn()));
  }

  /**
   * Changes the keyframe's unit of length so that its depth map lies on its refined landmarks. The
   * landmarks stay where they are in the world.
   */
  public void fitScaleToLandmarks() {
    float[] refined = landmarks().inverseDepths().clone();
    double[] ratios = new double[mappedDepths.length];
    int count = 0;
    for (int i = 0; i < mappedDepths.length; i++) {
      if (refined[i] > 0.2f && mappedVariances[i] < 0.01f * mappedDepths[i] * mappedDepths[i]) {
        ratios[count++] = mappedDepths[i] / refined[i];
      }
    }
    if (count < 20) {
      return;
    }
    Arrays.sort(ratios, 0, count);
    float ratio = (float) ratios[count / 2];
    for (int i = 0; i < refined.length; i++) {
      refined[i] *= ratio;
    }
    setDepths(refined);
    keyframe = keyframe.withPose(pose().times(Sim3.scaling(ratio)));
  }
}
