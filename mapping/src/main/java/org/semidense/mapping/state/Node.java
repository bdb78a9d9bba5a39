package org.semidense.mapping.state;

import java.util.Arrays;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.core.photometric.DepthPyramid;
import org.semidense.core.store.Anchors;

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
  public Observations observationsIn(int target) {
    for (Landmarks.Seen seen : landmarks().seenIn()) {
      if (seen.keyframe() == target) {
        return seen.observations();
      }
    }
    return Observations.NONE;
  }

  /** A finished keyframe's landmark: as refined, or else as the depth map has it. */
  public float inverseDepth(int landmark) {
    float refined = landmarks().inverseDepths()[landmark];
    return Float.isNaN(refined) ? mappedDepths[landmark] : refined;
  }

  public void finish(DepthMap depth) {
    keyframe = keyframe.withDepth(depth);
    mappedDepths = new float[landmarks().size()];
    mappedVariances = new float[landmarks().size()];
    read(landmarks().pixels(), mappedDepths, mappedVariances);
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
    setDepths(fitScale(landmarks().inverseDepths(), mappedDepths, mappedVariances));
  }

  /** The same for a new keyframe, by the landmarks of others. Returns them in the new unit. */
  public Anchors fitScaleTo(Anchors anchors) {
    float[] depths = new float[anchors.pixels().length];
    float[] variances = new float[depths.length];
    read(anchors.pixels(), depths, variances);
    return new Anchors(
        id(), anchors.pixels(), fitScale(anchors.inverseDepths(), depths, variances));
  }

  private float[] fitScale(float[] refined, float[] mapped, float[] variances) {
    float[] ratios = new float[mapped.length];
    int count = 0;
    for (int i = 0; i < mapped.length; i++) {
      if (refined[i] > 0.2f && variances[i] < 0.01f * mapped[i] * mapped[i]) {
        ratios[count++] = mapped[i] / refined[i];
      }
    }
    if (count < 20) {
      return refined;
    }
    Arrays.sort(ratios, 0, count);
    float ratio = ratios[count / 2];
    keyframe = keyframe.withPose(pose().times(Sim3.scaling(ratio)));
    float[] rescaled = refined.clone();
    for (int i = 0; i < rescaled.length; i++) {
      rescaled[i] *= ratio;
    }
    return rescaled;
  }

  private void read(int[] pixels, float[] depths, float[] variances) {
    DepthPyramid pyramid = new DepthPyramid(keyframe.depth(), keyframe.camera());
    int width = keyframe.camera().width();
    for (int i = 0; i < pixels.length; i++) {
      pyramid.read(0, pixels[i] % width, pixels[i] / width);
      depths[i] = pyramid.inverseDepth();
      variances[i] = pyramid.variance();
    }
  }
}
