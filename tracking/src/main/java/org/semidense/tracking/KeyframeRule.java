package org.semidense.tracking;

import org.semidense.core.lie.SE3;
import org.semidense.core.status.Diagnosis;

/** How far a frame is from a keyframe: at 1, it is time for another. */
final class KeyframeRule {
  private static final KeyframeSettings SETTINGS = KeyframeSettings.DEFAULT;

  private int judgedKeyframe = -1;
  private double bestAgreement;
  private double usualSharpness = Double.NaN;

  /** Takes note of a tracked frame, and says whether it is to leave its keyframe for another. */
  boolean isDue(FrameFit tracked) {
    int keyframe = tracked.reference().keyframe();
    FrameAlignment fit = tracked.alignment();
    double sharpness = Diagnosis.sharpness(tracked.frame().pyramid());
    usualSharpness =
        Double.isNaN(usualSharpness) ? sharpness : 0.8 * usualSharpness + 0.2 * sharpness;
    bestAgreement =
        keyframe == judgedKeyframe ? Math.max(bestAgreement, fit.agreement()) : fit.agreement();
    judgedKeyframe = keyframe;
    double distance = distance(fit);
    boolean failing =
        tracked.support() < SETTINGS.starved()
            || bestAgreement - fit.agreement() > 2 * SETTINGS.strain();
    if (failing && distance > SETTINGS.earliest()) {
      return true;
    }
    return distance >= SETTINGS.latest() || (distance >= 1 && sharpness > 0.95 * usualSharpness);
  }

  /**
   * Whether the last frame fitted clearly worse than earlier ones did, as when near things appear.
   */
  boolean isStrained(FrameAlignment fit) {
    return bestAgreement - fit.agreement() > SETTINGS.strain();
  }

  /** Whether a frame is far enough to be worth a keyframe, if the next fits poorly. */
  boolean mayLeave(FrameFit fit) {
    return distance(fit.alignment()) > SETTINGS.fallback();
  }

  /** Whether a keyframe made of this frame should be adjusted before tracking relies on it. */
  boolean needsCare(FrameFit fit) {
    return fit.support() < SETTINGS.careful();
  }

  static double distance(FrameAlignment fit) {
    return distance(
        fit.frameFromKeyframe(), fit.meanInverseDepth(), fit.overlap(), fit.brightness().gain());
  }

  static double distance(
      SE3 frameFromKeyframe, double meanInverseDepth, double overlap, double gain) {
    double moved = frameFromKeyframe.translation().norm() * meanInverseDepth / SETTINGS.baseline();
    double lost = (1 - overlap) / SETTINGS.outOfView();
    double relit = Math.log(gain) / SETTINGS.logGain();
    double rolled = frameFromKeyframe.rotation().rotationVector().z() / SETTINGS.roll();
    return Math.sqrt(moved * moved + lost * lost + relit * relit + rolled * rolled);
  }
}
