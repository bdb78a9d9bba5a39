package org.semidense.tracking;

import java.util.List;

/**
 * When the focal length is believed to change. Changes are logarithms, so 0.01 is 1%.
 *
 * @param firstChange the least change that is believed of a lens that has been fixed so far
 * @param laterChange the same once it has zoomed
 * @param sigmas a change must also be this many standard deviations
 * @param laterSigmas the same once the lens has zoomed
 * @param weakSigma a reading that its observations hold less well, as on flat ground, has false
 *     minima. To show a first zoom it must be more significant, in proportion
 * @param wander how far a changing zoom strays from its steady rate in a frame
 * @param rateGain the share of such a surprise that is expected to go on
 * @param jump a surprise this large is a switch of lenses, which does not go on
 * @param calm a zoom is held again once it has stayed this close to one value
 * @param calmFrames for so many frames
 * @param carefulKeyframes so many after a zoom are adjusted with their focal lengths, which then
 *     have settled
 * @param firstMisfit the first reading's variance is raised so many times, and the n-th one's by an
 *     n-th of that. A new map's depths are rough, and nothing has shown yet how rough
 * @param misfitFrames the readings of about so many frames show how far they can be trusted
 * @param misfitSeconds and of at least so long, or the first frames of a real zoom would pass for
 *     misleading ones, and raise the bar as fast as the zoom grows
 * @param depthOffset the error that all of a keyframe's inverse depths may share, in its unit
 * @param headlongOffset the same while the camera drives straight along its axis
 * @param headlongPace the speed along the axis that counts as that, in scene depths a second
 * @param paceSeconds over which that speed is averaged
 * @param turnError a reading's error for each radian that the camera turns in a frame. Blur, an
 *     unknown sweep and depths from few frames all grow with that
 * @param sweepWeight the information on the turn over a readout, in radians. It is slight, since
 *     the readout may not have been found yet
 * @param stiffness the information that holds what the observations leave open
 * @param mostSteps of Gauss-Newton for a reading
 * @param converged a smaller step is the last, as the first is with a fixed lens
 * @param moreSeen a reading is taken again if so many times as many landmarks are found at its
 *     zoom. Before a flat surface, about as many are found at any
 * @param keyframeChange a frame this far from its keyframe's focal length needs another keyframe
 * @param switches the factors that are tried when a frame does not fit, for a phone's other lenses
 */
record ZoomSettings(
    double firstChange,
    double laterChange,
    double sigmas,
    double laterSigmas,
    double weakSigma,
    double wander,
    double rateGain,
    double jump,
    double calm,
    int calmFrames,
    int carefulKeyframes,
    double firstMisfit,
    int misfitFrames,
    double misfitSeconds,
    double depthOffset,
    double headlongOffset,
    double headlongPace,
    double paceSeconds,
    double turnError,
    double sweepWeight,
    double stiffness,
    int mostSteps,
    double converged,
    double moreSeen,
    double keyframeChange,
    List<Double> switches) {
  static final ZoomSettings DEFAULT =
      new ZoomSettings(
          0.01,
          0.005,
          4,
          2.5,
          0.005,
          0.004,
          0.25,
          0.04,
          0.005,
          10,
          40,
          100,
          30,
          3,
          0.05,
          0.4,
          0.5,
          2,
          0.25,
          1e4,
          100,
          6,
          0.002,
          1.05,
          0.2,
          List.of(1.45, 1 / 1.45, 2.0, 0.5));

  ZoomSettings {
    if (!(calm <= laterChange && laterChange <= firstChange && firstChange < jump && wander > 0)) {
      throw new IllegalArgumentException("The changes must be positive, and in order");
    }
  }
}
