package org.semidense.tracking;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.Frame;
import org.semidense.core.store.MapVersion;
import org.semidense.core.store.Relocaliser;
import org.semidense.core.store.View;
import org.semidense.tracking.FrameFitter.Fit;

/** Follows the camera through a map, frame by frame, and chooses the keyframe to follow it by. */
final class Follower {
  /** A keyframe that the depth thread is still preparing, relative to the reference. */
  private record Pending(int keyframe, Sim3 referenceFromKeyframe, Brightness brightness) {}

  /** With the reference this far behind, waiting for the next one beats tracking against it. */
  private static final double STRETCHED = 1.8;

  /** In seconds. A smaller change of the readout can wait for the next keyframe. */
  private static final double READOUT_JUMP = 0.004;

  private final Pinhole camera;
  private final Link link;
  private final FrameFitter fitter;
  private final KeyframeRule rule = new KeyframeRule();
  private final Lineage lineage = new Lineage();
  private int nextKeyframe;

  private @Nullable Reference reference;
  private @Nullable Pending pending;
  private MotionModel motion = MotionModel.at(0, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);

  /** How far from the reference the next frame is expected, by {@link KeyframeRule}. */
  private double nextDistance;

  /** The readout, in seconds, that the current keyframe's sweep goes by. */
  private double readoutTaken;

  Follower(Pinhole camera, Link link) {
    this.camera = camera;
    this.link = link;
    nextKeyframe = link.latestMap().map().idLimit();
    readoutTaken = link.latestMap().readoutSeconds();
    fitter = new FrameFitter(camera);
  }

  void use(MotionPrior prior) {
    fitter.use(prior);
  }

  /** Starts a new map at {@code first}, and returns its keyframe's id. */
  int begin(Frame first, View partner, DepthMap seeds, Twist velocity) throws InterruptedException {
    link.send(new DepthJob.Begin(nextKeyframe, first, partner, seeds, link.dueMap().rows()));
    reference = link.newestReference().orElseThrow();
    pending = null;
    motion = MotionModel.at(first.timestamp(), SE3.IDENTITY, velocity, Brightness.SAME);
    return nextKeyframe++;
  }

  /** Takes up a keyframe of the map, if the frame fits it near the guessed pose. */
  Optional<LiveFrame.Pose> relocalise(Frame frame, Relocaliser.Guess guess)
      throws InterruptedException {
    Reference old = Reference.of(guess.keyframe(), link.newestMap().rows());
    Optional<Fit> fit = fitter.confirm(old, frame, guess.frameFromKeyframe(), Twist.ZERO);
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    resume(fit.get(), Twist.ZERO);
    return Optional.of(describe(old, fit.get().alignment()));
  }

  /** Where the camera is now, to come back to with {@link #returnTo}. */
  MotionModel bookmark() {
    return motion;
  }

  void returnTo(int keyframe, MotionModel bookmark) throws InterruptedException {
    rest();
    MapVersion version = link.newestMap();
    Reference old = Reference.of(version.map().keyframe(keyframe), version.rows());
    link.send(new DepthJob.Resume(old, null));
    reference = old;
    motion = bookmark;
  }

  /** Leaves the current keyframe. */
  void rest() throws InterruptedException {
    link.send(new DepthJob.Rest());
    reference = null;
    pending = null;
  }

  /** Tracks a frame. One that cannot be tracked changes nothing. */
  Optional<LiveFrame.Pose> follow(Frame frame) throws InterruptedException {
    double readout = readout();
    boolean hurried = pending != null && nextDistance > STRETCHED;
    Reference current = adopt(hurried ? link.newestReference() : link.dueReference());
    Optional<Fit> found = fitter.find(current, frame, motion, readout);
    if (found.isEmpty() && pending != null) {
      found = fitter.find(adopt(link.newestReference()), frame, motion, readout);
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(accept(found.get()));
  }

  private LiveFrame.Pose accept(Fit fit) throws InterruptedException {
    double before = KeyframeRule.distance(motion.keyframeFromFrame(), 1, 1, 1);
    double distance = KeyframeRule.distance(fit.alignment());
    nextDistance = 2 * distance - Math.min(distance, before);
    motion = motion.movedTo(fit.frame().timestamp(), fit.alignment());
    LiveFrame.Pose described = describe(fit.reference(), fit.alignment());
    boolean due = rule.isDue(fit.reference().keyframe(), fit.alignment(), fit.frame());
    if (pending != null) {
      View view = fit.view().relativeTo(pending.referenceFromKeyframe(), pending.brightness());
      link.send(new DepthJob.Observe(view, fit.pose(), false));
    } else if (!due) {
      link.send(new DepthJob.Observe(fit.view(), fit.pose(), rule.isStrained(fit.alignment())));
    } else if (!revisit(fit)) {
      advance(fit);
    }
    return described;
  }

  /**
   * The sensor's readout in seconds. When mapping finds another, the keyframe is taken up afresh,
   * with its own sweep.
   */
  private double readout() throws InterruptedException {
    double seconds = link.dueMap().readoutSeconds();
    if (Math.abs(seconds - readoutTaken) > READOUT_JUMP) {
      readoutTaken = seconds;
      int keyframe = adopt(link.newestReference()).keyframe();
      returnTo(keyframe, motion);
    }
    return seconds;
  }

  /** Has the frame made into the next keyframe. */
  private void advance(Fit fit) throws InterruptedException {
    double scale = 1 / Math.max(0.2, Math.min(5, fit.alignment().meanInverseDepth()));
    Sim3 referenceFromKeyframe = fit.pose().keyframeFromFrame().toSim3().times(Sim3.scaling(scale));
    lineage.add(nextKeyframe, fit.reference().keyframe(), referenceFromKeyframe);
    pending = new Pending(nextKeyframe, referenceFromKeyframe, fit.alignment().brightness());
    link.send(new DepthJob.Advance(nextKeyframe++, fit.frame(), fit.view(), scale, fit.pose()));
  }

  /** Moves over to a keyframe that is already there, if one serves. */
  private boolean revisit(Fit fit) throws InterruptedException {
    FrameAlignment here = fit.alignment();
    Optional<Lineage.Revisit> near =
        lineage.revisit(
            link.dueMap(), fit.reference().keyframe(), here.frameFromKeyframe(), camera);
    if (near.isEmpty()) {
      return false;
    }
    Reference old = Reference.of(near.get().keyframe(), fit.reference().rows());
    double shrink = 1 / near.get().currentFromKeyframe().scale();
    Optional<Fit> there =
        fitter.confirm(
            old, fit.frame(), near.get().frameFromKeyframe(), fit.sweep().rescaled(shrink));
    if (there.isEmpty()
        || KeyframeRule.distance(there.get().alignment())
            >= Math.min(1, KeyframeRule.distance(here))
        || there.get().alignment().agreement() < 0.85 * here.agreement()) {
      return false;
    }
    resume(there.get(), motion.velocity().rescaled(shrink));
    return true;
  }

  private void resume(Fit fit, Twist velocity) throws InterruptedException {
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

  private LiveFrame.Pose describe(Reference against, FrameAlignment fit)
      throws InterruptedException {
    Sim3 worldFromKeyframe =
        lineage.place(against.keyframe(), link.dueMap().map()).worldFromKeyframe();
    return new LiveFrame.Pose(
        worldFromKeyframe.times(fit.frameFromKeyframe().inverse()).rigid(),
        against.keyframe(),
        against.image(),
        against.depth(),
        fit.frameFromKeyframe(),
        fit.brightness().gain(),
        fit.brightness().offset(),
        fit.agreement());
  }
}
