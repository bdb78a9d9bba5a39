package org.semidense.tracking;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.store.Frame;
import org.semidense.core.store.Relocaliser;

/** Poses frame after frame against the current keyframe, and decides when to change it. */
final class Odometry {

  private final Pinhole camera;
  private final Link link;
  private final Lineage lineage;
  private final CurrentKeyframe current;
  private final FrameFitter fitter;
  private final ZoomTracker zoom;
  private final KeyframeRule rule = new KeyframeRule();

  /** How far from the reference the next frame is expected, by {@link KeyframeRule}. */
  private double nextDistance;

  /** The frame just before, if it was tracked against the current keyframe and is none itself. */
  private @Nullable FrameFit previous;

  private @Nullable FrameFit unsent;

  Odometry(Pinhole camera, Link link, Lineage lineage, CurrentKeyframe current) {
    this.camera = camera;
    this.link = link;
    this.lineage = lineage;
    this.current = current;
    fitter = new FrameFitter(camera);
    zoom = new ZoomTracker(camera, fitter);
  }

  ZoomTracker zoom() {
    return zoom;
  }

  void use(MotionPrior prior) {
    fitter.use(prior);
  }

  /** Takes up a keyframe of the map, if the frame fits it near the guessed pose. */
  Optional<LiveFrame.Pose> relocalise(Frame frame, Relocaliser.Guess guess)
      throws InterruptedException {
    Reference old = Reference.of(guess.keyframe(), link.newestMap().rows());
    Optional<FrameFit> fit = fitter.confirm(old, frame, guess.frameFromKeyframe(), Twist.ZERO);
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    current.resume(fit.get(), Twist.ZERO);
    return Optional.of(describe(fit.get()));
  }

  /**
   * Tracks a frame, for {@link #sendOn} to follow. Where it fits poorly, the frame before may
   * become a keyframe for it.
   */
  Optional<LiveFrame.Pose> follow(Frame taken) throws InterruptedException {
    Frame frame = zoom.expect(taken);
    double readout = current.readout();
    boolean hurried = current.isPending() && nextDistance > KeyframeSettings.DEFAULT.stretched();
    Reference reference = hurried ? current.newest() : current.due();
    Optional<FrameFit> found = fitter.find(reference, frame, current.motion(), readout);
    FrameFit before = previous;
    previous = null;
    if (found.filter(FrameFit::isSound).isEmpty()) {
      if (current.isPending()) {
        found = fitter.find(current.newest(), frame, current.motion(), readout);
      } else if (before != null
          && before.frame().timestamp() == current.motion().time()
          && before.reference().keyframe() == reference.keyframe()
          && rule.mayLeave(before)) {
        advance(before, true);
        frame = zoom.expect(taken);
        found = fitter.find(current.newest(), frame, current.motion(), readout);
      }
    }
    if (found
        .filter(fit -> fit.isSound() && !zoom.mayHaveSwitched(fit, current.motion()))
        .isEmpty()) {
      Optional<FrameFit> switched =
          zoom.afterSwitch(current.newest(), frame, current.motion(), readout);
      found = switched.isPresent() ? switched : found;
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(accept(zoom.follow(found.get(), current.motion())));
  }

  private LiveFrame.Pose accept(FrameFit fit) throws InterruptedException {
    double before = KeyframeRule.distance(current.motion().keyframeFromFrame(), 1, 1, 1);
    double distance = KeyframeRule.distance(fit.alignment());
    nextDistance = 2 * distance - Math.min(distance, before);
    current.moveTo(fit);
    unsent = fit;
    return describe(fit);
  }

  /**
   * Sends the frame that was just posed on to the depth thread, perhaps as a keyframe. That may
   * take longer than the pose did. Returns false if there is no such frame.
   */
  boolean sendOn() throws InterruptedException {
    FrameFit fit = unsent;
    if (fit == null) {
      return false;
    }
    unsent = null;
    boolean due = rule.isDue(fit) || zoom.hasOutgrown(fit);
    if (current.isPending()) {
      current.observe(fit, false);
    } else if (!due) {
      current.observe(fit, rule.isStrained(fit.alignment()));
      previous = fit;
    } else if (!revisit(fit)) {
      advance(fit, rule.needsCare(fit) || zoom.needsCare());
    }
    return true;
  }

  private void advance(FrameFit fit, boolean careful) throws InterruptedException {
    current.advance(fit, careful);
    // A live camera is followed against the old keyframe meanwhile, unless the zoom is wanted.
    if (careful && (!link.isLive() || zoom.hasZoomed())) {
      zoom.correct(fit.frame(), current.newest().image().camera());
    }
  }

  /** Moves over to a keyframe that is already there, if one serves. */
  private boolean revisit(FrameFit fit) throws InterruptedException {
    FrameAlignment here = fit.alignment();
    Optional<Lineage.Revisit> near =
        lineage.revisit(
            link.dueMap(),
            fit.reference().keyframe(),
            here.frameFromKeyframe(),
            camera.zoomed(fit.frame().zoom()));
    if (near.isEmpty()) {
      return false;
    }
    Reference old = Reference.of(near.get().keyframe(), fit.reference().rows());
    double shrink = 1 / near.get().currentFromKeyframe().scale();
    Optional<FrameFit> there =
        fitter.confirm(
            old, fit.frame(), near.get().frameFromKeyframe(), fit.sweep().rescaled(shrink));
    if (there.isEmpty()
        || zoom.hasOutgrown(there.get())
        || KeyframeRule.distance(there.get().alignment())
            >= Math.min(1, KeyframeRule.distance(here))
        || there.get().alignment().agreement() < 0.85 * here.agreement()
        || (rule.needsCare(there.get()) && there.get().support() < fit.support())) {
      return false;
    }
    current.resume(there.get(), current.motion().velocity().rescaled(shrink));
    return true;
  }

  private LiveFrame.Pose describe(FrameFit fit) throws InterruptedException {
    Reference against = fit.reference();
    FrameAlignment alignment = fit.alignment();
    Sim3 worldFromKeyframe =
        lineage.place(against.keyframe(), link.dueMap().map()).worldFromKeyframe();
    return new LiveFrame.Pose(
        worldFromKeyframe.times(alignment.frameFromKeyframe().inverse()).rigid(),
        against.keyframe(),
        against.image(),
        against.depth(),
        alignment.frameFromKeyframe(),
        alignment.brightness().gain(),
        alignment.brightness().offset(),
        alignment.agreement());
  }
}
