package org.semidense.tracking;

import org.semidense.core.lie.SE3;
import org.semidense.core.store.Frame;

/** How far a frame is from a keyframe: at 1, it is time for another. */
final class KeyframeRule {
  /** As a share of the scene's depth. */
  private static final double BASELINE = 0.15;

  private static final double OUT_OF_VIEW = 0.42;
  private static final double LOG_GAIN = 0.7;

  /** In radians about the optical axis. */
  private static final double ROLL = 0.5;

  /** A blurred frame makes a poor keyframe, and puts it off up to this distance. */
  private static final double LATEST = 1.4;

  /** A fall in agreement that shows the depth map wanting. Twice this brings a keyframe forward. */
  private static final double STRAIN = 0.12;

  private static final double EARLIEST = 0.5;

  private int judgedKeyframe = -1;
  private double bestAgreement;
  private double usualSharpness = Double.NaN;

  /**
   * Takes note of a tracked frame, and says whether it is to leave {@code keyframe} for another.
   */
  boolean isDue(int keyframe, FrameAlignment fit, Frame frame) {
    double sharpness = Diagnosis.sharpness(frame.pyramid());
    usualSharpness =
        Double.isNaN(usualSharpness) ? sharpness : 0.8 * usualSharpness + 0.2 * sharpness;
    bestAgreement =
        keyframe == judgedKeyframe ? Math.max(bestAgreement, fit.agreement()) : fit.agreement();
    judgedKeyframe = keyframe;
    double distance = distance(fit);
    if (bestAgreement - fit.agreement() > 2 * STRAIN && distance > EARLIEST) {
      return true;
    }
    return distance >= LATEST || (distance >= 1 && sharpness > 0.95 * usualSharpness);
  }

  /**
   * Whether the last frame fitted clearly worse than earlier ones did, as when near things appear.
   */
  boolean isStrained(FrameAlignment fit) {
    return bestAgreement - fit.agreement() > STRAIN;
  }

  static double distance(FrameAlignment fit) {
    return distance(
        fit.frameFromKeyframe(), fit.meanInverseDepth(), fit.overlap(), fit.brightness().gain());
  }

  static double distance(
      SE3 frameFromKeyframe, double meanInverseDepth, double overlap, double gain) {
    double moved = frameFromKeyframe.translation().norm() * meanInverseDepth / BASELINE;
    double lost = (1 - overlap) / OUT_OF_VIEW;
    double relit = Math.log(gain) / LOG_GAIN;
    double rolled = frameFromKeyframe.rotation().rotationVector().z() / ROLL;
    return Math.sqrt(moved * moved + lost * lost + relit * relit + rolled * rolled);
  }
}
