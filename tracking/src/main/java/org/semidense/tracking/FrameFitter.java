package org.semidense.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.Diagnosis;
import org.semidense.core.store.Frame;

/**
 * Poses a frame against a reference: by direct alignment, and then by its landmarks' observations.
 */
final class FrameFitter {
  private final PoseSearch search;
  private final LandmarkObserver observer;
  private final Pinhole camera;
  private final WideBaseline wide;
  private MotionPrior prior = MotionPrior.NONE;

  FrameFitter(Pinhole camera) {
    search = new PoseSearch(camera);
    observer = new LandmarkObserver(camera);
    wide = new WideBaseline(camera);
    this.camera = camera;
  }

  void use(MotionPrior newPrior) {
    prior = newPrior;
  }

  /** The fit of the frame that follows {@code motion}, if one can be believed. */
  Optional<FrameFit> find(
      Reference reference, Frame frame, MotionModel motion, double readoutSeconds) {
    SE3 expected = motion.predict(frame.timestamp(), prior);
    Optional<FrameFit> direct =
        search
            .find(reference, frame, motion, expected, readoutSeconds)
            .map(
                found ->
                    corrected(
                        observed(
                            frame,
                            reference,
                            found,
                            motion.movedTo(frame.timestamp(), found).sweep(readoutSeconds))));
    if (direct.filter(FrameFit::isSound).isPresent()
        || Diagnosis.blindness(frame.pyramid()).isPresent()) {
      return direct;
    }
    Optional<FrameFit> best =
        best(direct, wide.pose(reference, frame).stream().toList(), reference, frame, motion);
    if (direct.isPresent() || best.filter(FrameFit::isSound).isPresent()) {
      return best;
    }
    return best(best, wide.lastResort(reference, frame), reference, frame, motion)
        .filter(fit -> fit.seen().size() >= TrackingSettings.DEFAULT.leastMatched() * fit.sought());
  }

  /**
   * Of a fit and some guesses, each as it is and aligned, the one that finds the most landmarks.
   */
  private Optional<FrameFit> best(
      Optional<FrameFit> fit,
      List<SE3> guesses,
      Reference reference,
      Frame frame,
      MotionModel motion) {
    Twist sweep = fit.map(FrameFit::sweep).orElse(Twist.ZERO);
    List<FrameFit> fits = new ArrayList<>(fit.stream().toList());
    for (SE3 guess : guesses) {
      FrameAlignment aligned = search.from(reference, frame, guess, motion.brightness(), sweep);
      fits.add(corrected(observed(frame, reference, aligned, sweep)));
      fits.add(
          corrected(
              observed(frame, reference, aligned.withPose(guess, aligned.brightness()), sweep)));
    }
    return fits.stream().max(Comparator.comparingInt(one -> one.seen().size()));
  }

  /** The same from a pose that is already near, such as one from the map. */
  Optional<FrameFit> confirm(Reference reference, Frame frame, SE3 frameFromKeyframe, Twist sweep) {
    return search
        .confirm(reference, frame, frameFromKeyframe, sweep)
        .map(direct -> observed(frame, reference, direct, sweep));
  }

  /** A fit made again from a better pose, of the same frame with a better zoom. */
  FrameFit refit(FrameFit fit, Frame frame, SE3 frameFromKeyframe) {
    FrameAlignment moved =
        fit.alignment().withPose(frameFromKeyframe, fit.alignment().brightness());
    return corrected(observed(frame, fit.reference(), moved, fit.sweep()));
  }

  private FrameFit observed(Frame frame, Reference reference, FrameAlignment direct, Twist sweep) {
    return observer.observe(frame, reference, direct, sweep);
  }

  private FrameFit corrected(FrameFit fit) {
    FrameAlignment direct = fit.alignment();
    EpipolarCheck.Corrected corrected =
        new EpipolarCheck(camera.zoomed(fit.frame().zoom()))
            .correct(fit.reference(), fit.seen(), direct.frameFromKeyframe(), fit.sweep());
    return new FrameFit(
        fit.frame(),
        fit.reference(),
        direct.withPose(corrected.frameFromKeyframe(), direct.brightness()),
        corrected.sweep(),
        fit.seen(),
        fit.sought());
  }
}
