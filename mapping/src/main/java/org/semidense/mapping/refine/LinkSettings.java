package org.semidense.mapping.refine;

/**
 * Which keyframes are searched for each other's landmarks.
 *
 * @param hops keyframes more edges apart may have drifted, and need a loop closure first
 * @param partners how many keyframes one is linked with at a time, each way
 * @param widePartners the same in a wide search, which takes several times as long
 * @param mostTargets the most keyframes that one's landmarks are noted in, which bounds the time of
 *     an adjustment where the camera lingers
 * @param leastOverlap the share of a view that is worth a search
 * @param leastObservations fewer make no edge, since a few may be chance
 * @param leastWideObservations the same in a wide search, where every one is needed
 * @param mostDoubt in pixels squared: a patch whose place is less certain is out of reach
 */
public record LinkSettings(
    int hops,
    int partners,
    int widePartners,
    int mostTargets,
    double leastOverlap,
    int leastObservations,
    int leastWideObservations,
    float mostDoubt) {
  public static final LinkSettings DEFAULT = new LinkSettings(3, 5, 3, 20, 0.15, 15, 8, 25);

  public LinkSettings {
    if (!(hops > 0 && widePartners <= partners && partners <= mostTargets)) {
      throw new IllegalArgumentException("The counts of keyframes are out of order");
    }
  }
}
