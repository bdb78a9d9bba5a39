package org.semidense.tracking;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;

/** Finds a frame's pose: from the expected motion, and from others where that fits poorly. */
final class PoseSearch {
  private static final int COARSEST = Pyramid.LEVELS - 1;

  /** Guesses are compared on this level, which blur hardly touches. */
  private static final int JUDGED = 2;

  /** The gain in agreement that speaks for another pose. */
  private static final double MARGIN = 0.02;

  /** A pose leaps if it misses by the expected step and this much more, in the scene's depths. */
  private static final double LEAP = 0.005;

  private final TrackingSettings settings = TrackingSettings.DEFAULT;

  private final FrameAligner aligner;
  private final Pinhole camera;
  private double usualAgreement = 0.8;

  PoseSearch(Pinhole camera) {
    this.camera = camera;
    aligner = new FrameAligner(camera);
  }

  /** The pose, if one is found that can be believed. */
  Optional<FrameAlignment> find(
      Reference reference, Frame frame, MotionModel motion, SE3 expected, double readoutSeconds) {
    Twist sweep = motion.sweep(readoutSeconds);
    FrameAlignment best =
        aligner.align(reference, frame, expected, motion.brightness(), sweep, COARSEST, JUDGED);
    boolean leapt = leaps(best, motion, expected);
    if (leapt || isDoubted(best)) {
      // Coarse levels see large patches of light and dark, which a moving thing or a flicker rules.
      FrameAlignment near =
          aligner.align(reference, frame, expected, motion.brightness(), sweep, JUDGED, JUDGED);
      // A leap has to earn its place: along a road, the lines fit wherever the camera is.
      double margin = leapt && !leaps(near, motion, expected) ? -MARGIN : MARGIN;
      best = merit(near) > merit(best) + margin ? near : best;
    }
    for (Iterator<SE3> others = otherGuesses(motion, frame.timestamp(), expected);
        isDoubted(best) && others.hasNext(); ) {
      FrameAlignment other =
          aligner.align(
              reference, frame, others.next(), motion.brightness(), sweep, COARSEST, JUDGED + 1);
      if (other.agreement() > 0.8 * best.agreement()) {
        other =
            aligner.align(
                reference,
                frame,
                other.frameFromKeyframe(),
                other.brightness(),
                sweep,
                JUDGED,
                JUDGED);
        best = merit(other) > merit(best) + MARGIN ? other : best;
      }
    }
    if (!best.isBelievable()) {
      return Optional.empty();
    }
    usualAgreement = best.agreement();
    sweep = motion.movedTo(frame.timestamp(), best).sweep(readoutSeconds);
    return Optional.of(sharpen(reference, frame, best, sweep));
  }

  /** Checks a pose that is already near, such as one from the map. */
  Optional<FrameAlignment> confirm(Reference reference, Frame frame, SE3 guess, Twist sweep) {
    FrameAlignment coarse =
        aligner.align(reference, frame, guess, Brightness.SAME, sweep, COARSEST - 1, JUDGED);
    if (!coarse.isBelievable() || coarse.agreement() < settings.confirmed()) {
      return Optional.empty();
    }
    return Optional.of(sharpen(reference, frame, coarse, sweep));
  }

  /** What direct alignment makes of a pose that is believed for other reasons. */
  FrameAlignment from(
      Reference reference, Frame frame, SE3 pose, Brightness brightness, Twist sweep) {
    return sharpen(
        reference,
        frame,
        aligner.align(reference, frame, pose, brightness, sweep, JUDGED, JUDGED),
        sweep);
  }

  /** The pose from the fine levels, with the verdict of the judged one. */
  private FrameAlignment sharpen(
      Reference reference, Frame frame, FrameAlignment judged, Twist sweep) {
    return aligner.sharpen(reference, frame, judged, sweep, JUDGED - 1);
  }

  private boolean isDoubted(FrameAlignment fit) {
    return !fit.isBelievable() || fit.agreement() < settings.doubted() * usualAgreement;
  }

  private static boolean leaps(FrameAlignment fit, MotionModel motion, SE3 expected) {
    Vec3 place = expected.inverse().translation();
    return fit.frameFromKeyframe().inverse().translation().distanceTo(place)
        > LEAP + place.distanceTo(motion.keyframeFromFrame().translation());
  }

  private static double merit(FrameAlignment fit) {
    return fit.isBelievable() ? fit.agreement() : fit.agreement() / 2;
  }

  /** Other paces, then turns away from the expected pose, by two and four coarse pixels. */
  private Iterator<SE3> otherGuesses(MotionModel motion, double time, SE3 expected) {
    List<SE3> guesses = new ArrayList<>(List.of(motion.predict(time, 0), motion.predict(time, 2)));
    for (int i = 0; i < 12; i++) {
      double angle = (i < 4 ? 2 : 4) / camera.level(COARSEST).fx();
      double direction = Math.PI * i / (i < 4 ? 2 : 4);
      guesses.add(
          SE3.exp(0, 0, 0, angle * Math.cos(direction), angle * Math.sin(direction), 0)
              .times(expected));
    }
    return guesses.iterator();
  }
}
