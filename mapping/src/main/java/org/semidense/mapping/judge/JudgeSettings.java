package org.semidense.mapping.judge;

/**
 * The signs of a wrong map. They were set on runs with a true path, right ones and wrong ones.
 *
 * @param leastKeyframes two views fit any scene and any lens. Only a third can contradict them
 * @param leastDepthShare of the keyframes' pixels that must have a depth. Usual maps have a tenth
 * @param mostError the largest expected error of a good map, as a share of the path. A wrong one
 *     has over a hundredth
 * @param mostMisfit the largest share of a good map's corners that are outliers. Rendered scenes
 *     have a hundredth, and blurred video through a rolling shutter up to three tenths
 * @param rigidMisfit with a smaller share, a large expected error is put down to the geometry
 * @param poorQuality of a frame. With what moves hidden, the rest of a still scene has about 0.9
 * @param leastMoving the share of the picture that counts as hidden because it moves
 * @param leastHolding the fewest corners that must fit across a step. So few may fit by chance
 * @param firmlyHolding with fewer, the scale rests on edges, which claim more than they know. Right
 *     maps have twice as many
 * @param mostStepMisfit the largest share of outliers among the corners across a step. Right maps
 *     reach four tenths
 * @param mostPlaneMisfit the same where two views allow another motion too
 * @param timesUsualMisfit either share must also be so many times the whole map's
 * @param otherTurn in radians: corners contradict a step if they ask for a turn this different,
 * @param otherDirection and for a direction of travel this different
 * @param longestStep in units of either keyframe's depth. Views further apart share nothing near
 * @param mostResidual of an edge at the map's poses. Right maps mostly stay under 300. Where all
 *     edges are strained it is raised, since the expected error speaks for that
 * @param mostScaleSigma of the logarithm of the scale across a step. Right maps stay under 0.03
 * @param lostScaleSigma with this much, the two sides have nothing but a guess in common
 * @param errorFactor the real error over the one that the edges' information implies, where all
 *     corners fit
 * @param errorPerMisfit what the factor gains with the outliers' share: errors that the model
 *     leaves are shared by many landmarks, and do not average out
 */
record JudgeSettings(
    int leastKeyframes,
    double leastDepthShare,
    double mostError,
    double mostMisfit,
    double rigidMisfit,
    double poorQuality,
    double leastMoving,
    int leastHolding,
    int firmlyHolding,
    double mostStepMisfit,
    double mostPlaneMisfit,
    double timesUsualMisfit,
    double otherTurn,
    double otherDirection,
    double longestStep,
    double mostResidual,
    double mostScaleSigma,
    double lostScaleSigma,
    double errorFactor,
    double errorPerMisfit) {
  static final JudgeSettings DEFAULT =
      new JudgeSettings(
          3,
          0.005,
          0.007,
          0.36,
          0.075,
          0.7,
          0.05,
          12,
          60,
          0.48,
          0.33,
          2,
          Math.toRadians(1),
          Math.toRadians(22),
          5,
          500,
          0.05,
          0.15,
          3,
          80);

  JudgeSettings {
    if (!(rigidMisfit < mostMisfit && mostScaleSigma < lostScaleSigma)) {
      throw new IllegalArgumentException("The limits are out of order");
    }
  }
}
