package org.semidense.tracking;

/**
 * When a frame's pose is believed.
 *
 * @param leastAgreement the share of visible points whose gradients must agree. Chance gives 0.2
 * @param leastOverlap the share of the reference's points that must be visible
 * @param doubted other guesses are tried when the agreement falls below this share of the last one
 * @param confirmed the agreement that a pose from the map needs, having no motion to vouch for it
 * @param leastSeen where a smaller share of the landmarks is found at a pose, descriptors are asked
 *     for another. A wrong pose finds about a tenth
 * @param leastMatched the share that must be found at a pose which only descriptors vouch for
 * @param mostMisses a garbled or blurred frame is just left out. This many in a row is a loss
 * @param mostReplayed a live camera does not wait, so of more earlier frames only some are posed
 */
record TrackingSettings(
    double leastAgreement,
    double leastOverlap,
    double doubted,
    double confirmed,
    double leastSeen,
    double leastMatched,
    int mostMisses,
    int mostReplayed) {
  static final TrackingSettings DEFAULT =
      new TrackingSettings(0.5, 0.15, 0.88, 0.6, 0.3, 0.15, 3, 150);

  TrackingSettings {
    if (!(leastAgreement <= confirmed && mostMisses > 0 && mostReplayed > 0)) {
      throw new IllegalArgumentException("Agreements must be in order, and counts positive");
    }
  }
}
