package org.semidense.tracking;

/**
 * When a frame becomes a keyframe. Its distance from the current one is 1 when any of the first
 * four is reached, and they add in squares.
 *
 * @param baseline as a share of the scene's depth: enough for depth, and patches still look alike
 * @param outOfView the share of the keyframe's points that may have left the view
 * @param logGain the change of exposure, as a logarithm, that an affine brightness still covers
 * @param roll in radians about the optical axis
 * @param latest a blurred frame makes a poor keyframe, and puts it off up to this distance
 * @param earliest the distance from which a failing fit brings a keyframe forward
 * @param strain a fall in agreement that shows the depth map wanting. Twice this is a failing fit
 * @param starved so is one with less {@linkplain FrameFit#support support} than this: soon no
 *     landmark would span three keyframes, and the scale would be lost
 * @param careful a keyframe with less support is adjusted before tracking goes on. Easy footage has
 *     80 to 200
 * @param fallback the distance from which a frame is made a keyframe because the next fits poorly
 * @param revisit an old keyframe nearer than this serves instead of a new one. Under 1, so that the
 *     camera does not flip between two
 * @param stretched with the reference this far behind, waiting for the next beats tracking on
 */
record KeyframeSettings(
    double baseline,
    double outOfView,
    double logGain,
    double roll,
    double latest,
    double earliest,
    double strain,
    double starved,
    double careful,
    double fallback,
    double revisit,
    double stretched) {
  static final KeyframeSettings DEFAULT =
      new KeyframeSettings(0.15, 0.42, 0.7, 0.5, 1.4, 0.5, 0.12, 50, 60, 0.3, 0.85, 1.8);

  KeyframeSettings {
    if (!(earliest < 1 && revisit < 1 && latest >= 1 && starved <= careful)) {
      throw new IllegalArgumentException("The distances, or the supports, are out of order");
    }
  }
}
