package org.semidense.tracking.mask;

import java.util.List;
import java.util.function.Supplier;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.GreyBytes;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.store.Frame;

/**
 * Takes what is not the scene out of each frame before anything else reads it. Those pixels become
 * NaN, so they stay out of the start, the poses, the landmarks and the depths alike.
 */
public final class SceneMask {
  private final FixedParts fixed;
  private final Movers movers;
  private final boolean seeksFixedParts;
  private double sumOfShares;
  private int seen;
  private int lastApplied = -1;

  public SceneMask(Pinhole camera, boolean seeksFixedParts) {
    fixed = new FixedParts(camera);
    movers = new Movers(camera);
    this.seeksFixedParts = seeksFixedParts;
  }

  /** Takes each new frame of the input, once. */
  public void see(Frame frame) {
    if (seeksFixedParts) {
      fixed.learn(frame.timestamp(), frame.pyramid());
    }
    sumOfShares += fixed.share();
    seen++;
  }

  /**
   * The frame without what is known by now. A new one is changed in place. One that was kept is
   * copied, since other threads may hold it.
   */
  public Frame applyTo(Frame frame) {
    boolean kept = frame.index() <= lastApplied;
    lastApplied = Math.max(lastApplied, frame.index());
    CellMask moving = movers.in(frame, fixed.mask());
    if (moving.isEmpty() && fixed.mask().isEmpty()) {
      return frame;
    }
    Frame own = kept ? copyOf(frame) : frame;
    fixed.hideIn(own.pyramid());
    moving.hideIn(own.pyramid());
    return own;
  }

  /** Takes the frames of a start, from its first to its last, before any is tracked. */
  public void learn(List<Supplier<Frame>> frames, SE3 lastFromFirst, Pinhole zoomed) {
    movers.begin(frames, fixed.mask(), lastFromFirst, zoomed);
  }

  /** Takes the pose and the camera of the frame that was masked last. */
  public void learn(LiveFrame.Pose pose, Pinhole zoomed) {
    movers.learn(pose.keyframe(), pose.frameFromKeyframe(), zoomed);
  }

  /** The share of the picture that was hidden as fixed to the camera, as a mean over the frames. */
  public double fixedShare() {
    return sumOfShares / Math.max(1, seen);
  }

  private static Frame copyOf(Frame frame) {
    Pyramid pyramid = frame.pyramid().copy();
    Supplier<KeyframeImage> colour =
        () -> {
          KeyframeImage whole = frame.colour().get();
          return new KeyframeImage(
              whole.camera(), GreyBytes.pack(pyramid.level(0)), whole.chroma());
        };
    return new Frame(frame.index(), frame.timestamp(), pyramid, colour, frame.zoom());
  }
}
