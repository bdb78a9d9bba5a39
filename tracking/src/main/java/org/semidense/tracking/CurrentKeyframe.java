package org.semidense.tracking;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.Frame;
import org.semidense.core.store.MapVersion;
import org.semidense.core.store.View;

/**
 * The keyframe that frames are tracked against, and the camera's motion relative to it. Every
 * change of keyframe goes through here, and is sent on to the depth thread.
 */
final class CurrentKeyframe {
  /** A keyframe that the depth thread is still preparing, relative to the reference. */
  private record Pending(
      int keyframe, Sim3 referenceFromKeyframe, Brightness brightness, boolean careful) {}

  /** In seconds. A smaller change of the readout can wait for the next keyframe. */
  private static final double READOUT_JUMP = 0.004;

  private final Link link;
  private final Lineage lineage;
  private int nextKeyframe;
  private @Nullable Reference reference;
  private @Nullable Pending pending;
  private MotionModel motion = MotionModel.at(0, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);

  /** The readout, in seconds, that the keyframe's sweep goes by. */
  private double readoutTaken;

  CurrentKeyframe(Link link, Lineage lineage) {
    this.link = link;
    this.lineage = lineage;
    nextKeyframe = link.latestMap().map().idLimit();
    readoutTaken = link.latestMap().readoutSeconds();
  }

  MotionModel motion() {
    return motion;
  }

  /** Whether a newer keyframe has been asked for, and is not ready yet. */
  boolean isPending() {
    return pending != null;
  }

  /** The reference that is due, which takes no waiting as a rule. */
  Reference due() throws InterruptedException {
    return adopt(awaitsAdjustment() ? Optional.empty() : link.dueReference());
  }

  /** The reference once the other threads have done all that it needs. */
  Reference newest() throws InterruptedException {
    if (awaitsAdjustment()) {
      link.send(new DepthJob.Remeasure(link.newestMap()));
    }
    return adopt(link.newestReference());
  }

  /** The readout in seconds that suits the keyframe. A live frame does not wait for another. */
  double readout() throws InterruptedException {
    double seconds = link.dueMap().readoutSeconds();
    if (!link.isLive()) {
      takeUp(seconds);
    }
    return hasJumped(seconds) ? readoutTaken : seconds;
  }

  /** Starts a new map at {@code first}, and returns its keyframe's id. */
  int begin(Frame first, View partner, DepthMap seeds, Twist velocity) throws InterruptedException {
    link.send(new DepthJob.Begin(nextKeyframe, first, partner, seeds, link.dueMap().rows()));
    reference = link.newestReference().orElseThrow();
    pending = null;
    motion = MotionModel.at(first.timestamp(), SE3.IDENTITY, velocity, Brightness.SAME);
    return nextKeyframe++;
  }

  void moveTo(FrameFit fit) {
    motion = motion.movedTo(fit.frame().timestamp(), fit.alignment());
  }

  /** Has a frame improve the depth map: the pending keyframe's, if there is one. */
  void observe(FrameFit fit, boolean urgent) throws InterruptedException {
    View view =
        pending == null
            ? fit.view()
            : fit.view().relativeTo(pending.referenceFromKeyframe(), pending.brightness());
    link.send(new DepthJob.Observe(view, fit.pose(), urgent));
    if (link.isLive() && link.isMappingIdle()) {
      catchUp();
    }
  }

  /**
   * Has the frame made into the next keyframe. A {@code careful} one is not used until mapping has
   * adjusted it, and its depth has been measured from the adjusted poses.
   */
  void advance(FrameFit fit, boolean careful) throws InterruptedException {
    double scale = 1 / Math.max(0.2, Math.min(5, fit.alignment().meanInverseDepth()));
    Sim3 referenceFromKeyframe = fit.pose().keyframeFromFrame().toSim3().times(Sim3.scaling(scale));
    int id = nextKeyframe++;
    lineage.add(id, fit.reference().keyframe(), referenceFromKeyframe);
    pending = new Pending(id, referenceFromKeyframe, fit.alignment().brightness(), careful);
    link.send(new DepthJob.Advance(id, fit.frame(), fit.view(), scale, fit.pose(), careful));
  }

  /** Takes up a keyframe of the map, which the frame has been fitted to. */
  void resume(FrameFit fit, Twist velocity) throws InterruptedException {
    link.send(new DepthJob.Resume(fit.reference(), fit.pose()));
    reference = fit.reference();
    pending = null;
    motion =
        MotionModel.at(
            fit.frame().timestamp(),
            fit.pose().keyframeFromFrame(),
            velocity,
            fit.alignment().brightness());
  }

  /** Goes back to a keyframe, and to a {@link #motion} that was relative to it. */
  void returnTo(int keyframe, MotionModel earlier) throws InterruptedException {
    rest();
    MapVersion version = link.newestMap();
    Reference old = Reference.of(version.map().keyframe(keyframe), version.rows());
    link.send(new DepthJob.Resume(old, null));
    reference = old;
    motion = earlier;
  }

  /** Leaves the keyframe. */
  void rest() throws InterruptedException {
    link.send(new DepthJob.Rest());
    reference = null;
    pending = null;
  }

  /** What a live run puts off until mapping is free, and then does between two frames. */
  private void catchUp() throws InterruptedException {
    if (awaitsAdjustment()) {
      newest();
    } else if (pending == null) {
      takeUp(link.dueMap().readoutSeconds());
    }
  }

  private boolean awaitsAdjustment() {
    return pending != null && pending.careful();
  }

  /** When mapping has found another readout, the keyframe is taken up afresh. */
  private void takeUp(double readout) throws InterruptedException {
    if (hasJumped(readout)) {
      readoutTaken = readout;
      returnTo(newest().keyframe(), motion);
    }
  }

  private boolean hasJumped(double readout) {
    return Math.abs(readout - readoutTaken) > READOUT_JUMP;
  }

  /** Takes a published reference if it is the current keyframe's or the pending one's. */
  private Reference adopt(Optional<Reference> published) {
    Reference current = Objects.requireNonNull(reference);
    Reference offered = published.orElse(current);
    if (pending != null && offered.keyframe() == pending.keyframe()) {
      motion = motion.relativeTo(pending.referenceFromKeyframe(), pending.brightness());
      pending = null;
    } else if (offered.keyframe() != current.keyframe()) {
      return current;
    }
    reference = offered;
    return offered;
  }
}
