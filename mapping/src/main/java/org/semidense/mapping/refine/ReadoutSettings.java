package org.semidense.mapping.refine;

import java.util.List;

/**
 * When a rolling shutter is looked for, and what counts as one. Times are in seconds.
 *
 * @param milestones at these counts of keyframes the whole map is refined with the readout
 * @param secondLooks at these, the frames are asked again if they have shown none so far
 * @param leastGain the keyframes show a rolling shutter only if it explains this share of their
 *     cost
 * @param leastReadout no sensor that rolls is read faster
 * @param mostKeyframes a larger map has had its chances to show one
 * @param mostFrames this many recent frames may vote
 * @param mostVotes so many of them do, evenly spread, which bounds the time
 * @param leastVotes the median of fewer is too easily swayed
 * @param leastObservations a frame with fewer cannot tell a skew from a turn
 * @param leastClear a global shutter's other errors can pass for a shorter readout
 * @param voteSigma however sure a frame is, its velocity is not: no vote is worth more than this
 * @param depthVariance of an inverse depth, in the keyframe's unit. Depths that were measured with
 *     the wrong readout are hardly trusted
 */
record ReadoutSettings(
    List<Integer> milestones,
    List<Integer> secondLooks,
    double leastGain,
    double leastReadout,
    int mostKeyframes,
    int mostFrames,
    int mostVotes,
    int leastVotes,
    int leastObservations,
    double leastClear,
    double voteSigma,
    double depthVariance) {
  static final ReadoutSettings DEFAULT =
      new ReadoutSettings(
          List.of(8, 20), List.of(11, 15), 0.04, 0.002, 300, 100, 50, 15, 40, 0.009, 0.002, 0.1);

  ReadoutSettings {
    if (!(!milestones.isEmpty() && leastVotes <= mostVotes && voteSigma > 0)) {
      throw new IllegalArgumentException("A readout could never be found");
    }
  }
}
