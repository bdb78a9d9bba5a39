package org.semidense.tracking;

import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.View;

/**
 * Poses a frame against a reference: by direct alignment, and then by its landmarks' observations.
 */
final class FrameFitter {
  /** A frame's pose, its motion over one readout, and where it shows the reference's landmarks. */
  record Fit(
      Frame frame, Reference reference, FrameAlignment alignment, Twist sweep, Observations seen) {
    FramePose pose() {
      return new FramePose(
          frame.index(),
          frame.timestamp(),
          reference.keyframe(),
          alignment.frameFromKeyframe().inverse(),
          seen,
          alignment.agreement());
    }

    View view() {
      return new View(
          frame.pyramid().levels(), alignment.frameFromKeyframe(), alignment.brightness(), sweep);
    }
  }

  private final PoseSearch search;
  private final LandmarkObserver observations;
  private final EpipolarCheck check;
  private MotionPrior prior = MotionPrior.NONE;

  FrameFitter(Pinhole camera) {
    search = new PoseSearch(camera);
    observations = new LandmarkObserver(camera);
    check = new EpipolarCheck(camera);
  }

  void use(MotionPrior newPrior) {
    prior = newPrior;
  }

  /** The fit of the frame that follows {@code motion}, if one can be believed. */
  Optional<Fit> find(Reference reference, Frame frame, MotionModel motion, double readoutSeconds) {
    SE3 expected = motion.predict(frame.timestamp(), prior);
    return search
        .find(reference, frame, motion, expected, readoutSeconds)
        .map(
            direct ->
                corrected(
                    observed(
                        frame,
                        reference,
                        direct,
                        motion.movedTo(frame.timestamp(), direct).sweep(readoutSeconds))));
  }

  /** The same from a pose that is already near, such as one from the map. */
  Optional<Fit> confirm(Reference reference, Frame frame, SE3 frameFromKeyframe, Twist sweep) {
    return search
        .confirm(reference, frame, frameFromKeyframe, sweep)
        .map(direct -> observed(frame, reference, direct, sweep));
  }

  private Fit observed(Frame frame, Reference reference, FrameAlignment direct, Twist sweep) {
    return new Fit(
        frame,
        reference,
        direct,
        sweep,
        observations.of(reference, frame, direct.frameFromKeyframe(), sweep));
  }

  private Fit corrected(Fit fit) {
    FrameAlignment direct = fit.alignment();
    EpipolarCheck.Corrected corrected =
        check.correct(fit.reference(), fit.seen(), direct.frameFromKeyframe(), fit.sweep());
    return new Fit(
        fit.frame(),
        fit.reference(),
        direct.withPose(corrected.frameFromKeyframe(), direct.brightness()),
        corrected.sweep(),
        fit.seen());
  }
}
