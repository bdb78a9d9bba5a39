package org.semidense.mapping.state;

import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;

/**
 * A keyframe, with what mapping alone needs to know of it. Only its {@link MapState} changes it.
 */
public final class Node {
  /** Everything about a node that can change. */
  record State(Keyframe keyframe, RowMotion motion, MappedDepths mapped) {}

  private final int frameIndex;
  private State state;

  Node(Keyframe keyframe, int frameIndex) {
    this.frameIndex = frameIndex;
    state = new State(keyframe, RowMotion.STILL, MappedDepths.NONE);
  }

  public Keyframe keyframe() {
    return state.keyframe();
  }

  public RowMotion motion() {
    return state.motion();
  }

  /** What the finished depth map says at each landmark; empty until it is finished. */
  public MappedDepths mapped() {
    return state.mapped();
  }

  /** The frame that it was made from, or -1 if that was in an earlier recording. */
  public int frameIndex() {
    return frameIndex;
  }

  public int id() {
    return keyframe().id();
  }

  public Sim3 pose() {
    return keyframe().worldFromKeyframe();
  }

  public Landmarks landmarks() {
    return keyframe().landmarks();
  }

  public boolean isFinished() {
    return mapped().inverseDepths().length > 0;
  }

  /** Whether it was taken in this recording, and so shares the optics that are being estimated. */
  public boolean isOwn() {
    return frameIndex >= 0;
  }

  /** This keyframe's landmarks as another keyframe shows them. */
  public Observations observationsIn(int target) {
    return landmarks().in(target);
  }

  /** A finished keyframe's landmark: as refined, or else as the depth map has it. */
  public float inverseDepth(int landmark) {
    float refined = landmarks().inverseDepths()[landmark];
    return Float.isNaN(refined) ? mapped().inverseDepths()[landmark] : refined;
  }

  State state() {
    return state;
  }

  void set(State next) {
    state = next;
  }

  void set(Keyframe keyframe) {
    state = new State(keyframe, motion(), mapped());
  }
}
