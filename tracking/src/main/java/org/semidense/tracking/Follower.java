package org.semidense.tracking;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Sightings;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.Frame;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.Relocaliser;
import org.semidense.core.store.View;

/** Follows the camera through a map, frame by frame, and chooses the keyframe to follow it by. */
final class Follower {
  /** A keyframe that the depth thread is still preparing, relative to the reference. */
  private record Pending(int keyframe, Sim3 referenceFromKeyframe, Brightness brightness) {}

  /** With the reference this far behind, waiting for the next one beats tracking against it. */
  private static final double STRETCHED = 1.8;

  private final Pinhole camera;
  private final RowTimes rows;
  private final Link link;
  private final PoseSearch search;
  private final FrameSightings sightings;
  private final EpipolarCheck check;
  private final KeyframeRule rule = new KeyframeRule();
  private final Lineage lineage = new Lineage();
  private int nextKeyframe;
  private MotionPrior prior = MotionPrior.NONE;
  private @Nullable Reference reference;
  private @Nullable Pending pending;
  private MotionModel motion = MotionModel.at(0, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);
  private double lastDistance;

  Follower(Pinhole camera, RowTimes rows, Link link, int nextKeyframe) {
    this.camera = camera;
    this.rows = rows;
    this.link = link;
    this.nextKeyframe = nextKeyframe;
    search = new PoseSearch(camera, rows);
    sightings = new FrameSightings(camera, rows);
    check = new EpipolarCheck(camera, rows);
  }

  void use(MotionPrior newPrior) {
    prior = newPrior;
  }

  /** Starts a new map at {@code first}, and returns its keyframe's id. */
  int begin(Frame first, View partner, DepthMap seeds, Twist velocity) throws InterruptedException {
    link.send(new DepthJob.Begin(nextKeyframe, first, partner, seeds));
    reference = link.newestReference().orElseThrow();
    pending = null;
    motion = MotionModel.at(first.timestamp(), SE3.IDENTITY, velocity, Brightness.SAME);
    return nextKeyframe++;
  }

  /** Takes up a keyframe of the map, if the frame fits it near the guessed pose. */
  Optional<LiveFrame.Pose> relocalise(Frame frame, Relocaliser.Guess guess)
      throws InterruptedException {
    Reference old = Reference.of(guess.keyframe(), rows);
    Optional<Alignment> fit = search.confirm(old, frame, guess.frameFromKeyframe(), Twist.ZERO);
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    resume(old, frame, fit.get(), Twist.ZERO, Twist.ZERO);
    return Optional.of(describe(old, fit.get()));
  }

  /** Where the camera is now, to come back to with {@link #returnTo}. */
  MotionModel bookmark() {
    return motion;
  }

  void returnTo(int keyframe, MotionModel bookmark) throws InterruptedException {
    rest();
    Reference old = Reference.of(link.newestMap().map().keyframe(keyframe), rows);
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
    double readout = link.dueMap().readoutSeconds();
    boolean hurried = pending != null && lastDistance > STRETCHED;
    Reference current = adopt(hurried ? link.newestReference() : link.dueReference());
    Optional<Alignment> found =
        search.find(current, frame, motion, motion.predict(frame.timestamp(), prior), readout);
    if (found.isEmpty() && pending != null) {
      current = adopt(link.newestReference());
      found =
          search.find(current, frame, motion, motion.predict(frame.timestamp(), prior), readout);
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Alignment direct = found.get();
    Twist sweep = motion.movedTo(frame.timestamp(), direct).sweep(readout);
    Sightings seen = sightings.of(current, frame, direct.frameFromKeyframe(), sweep);
    Alignment fit =
        direct.withPose(
            check.correct(current, seen, direct.frameFromKeyframe(), sweep), direct.brightness());
    double before = KeyframeRule.distance(motion.keyframeFromFrame(), 1, 1, 1);
    motion = motion.movedTo(frame.timestamp(), fit);
    double distance = KeyframeRule.distance(fit);
    lastDistance = 2 * distance - Math.min(distance, before);

    LiveFrame.Pose described = describe(current, fit);
    boolean due = rule.isDue(current.keyframe(), fit, frame);
    if (pending != null || !due || !revisit(current, frame, fit, sweep)) {
      report(current, frame, fit, sweep, seen, due);
    }
    return Optional.of(described);
  }

  private void report(
      Reference current,
      Frame frame,
      Alignment fit,
      Twist sweep,
      Sightings seen,
      boolean keyframeDue)
      throws InterruptedException {
    View view =
        new View(frame.pyramid().levels(), fit.frameFromKeyframe(), fit.brightness(), sweep);
    FramePose pose = pose(current, frame, fit, seen);
    if (pending != null) {
      link.send(
          new DepthJob.Observe(
              view.relativeTo(pending.referenceFromKeyframe(), pending.brightness()), pose, false));
    } else if (keyframeDue) {
      double scale = 1 / Math.max(0.2, Math.min(5, fit.meanInverseDepth()));
      Sim3 referenceFromKeyframe = pose.keyframeFromFrame().toSim3().times(Sim3.scaling(scale));
      lineage.add(nextKeyframe, current.keyframe(), referenceFromKeyframe);
      pending = new Pending(nextKeyframe, referenceFromKeyframe, fit.brightness());
      link.send(new DepthJob.Advance(nextKeyframe++, frame, view, scale, pose));
    } else {
      link.send(new DepthJob.Observe(view, pose, rule.isStrained(fit)));
    }
  }

  /** Moves over to a keyframe that is already there, if one serves. */
  private boolean revisit(Reference current, Frame frame, Alignment fit, Twist sweep)
      throws InterruptedException {
    Optional<Lineage.Revisit> near =
        lineage.revisit(link.dueMap(), current.keyframe(), fit.frameFromKeyframe(), camera);
    if (near.isEmpty()) {
      return false;
    }
    Reference old = Reference.of(near.get().keyframe(), rows);
    double shrink = 1 / near.get().currentFromKeyframe().scale();
    Optional<Alignment> there =
        search.confirm(old, frame, near.get().frameFromKeyframe(), sweep.rescaled(shrink));
    if (there.isEmpty()
        || KeyframeRule.distance(there.get()) >= Math.min(1, KeyframeRule.distance(fit))
        || there.get().agreement() < 0.85 * fit.agreement()) {
      return false;
    }
    resume(old, frame, there.get(), motion.velocity().rescaled(shrink), sweep.rescaled(shrink));
    return true;
  }

  private void resume(Reference old, Frame frame, Alignment fit, Twist velocity, Twist sweep)
      throws InterruptedException {
    link.send(
        new DepthJob.Resume(
            old, pose(old, frame, fit, sightings.of(old, frame, fit.frameFromKeyframe(), sweep))));
    reference = old;
    pending = null;
    motion =
        MotionModel.at(
            frame.timestamp(), fit.frameFromKeyframe().inverse(), velocity, fit.brightness());
  }

  private static FramePose pose(Reference against, Frame frame, Alignment fit, Sightings seen) {
    return new FramePose(
        frame.index(),
        frame.timestamp(),
        against.keyframe(),
        fit.frameFromKeyframe().inverse(),
        seen);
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

  private LiveFrame.Pose describe(Reference against, Alignment fit) throws InterruptedException {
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
