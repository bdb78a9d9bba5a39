package org.semidense.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.lie.Vec3;

/** Pairs the features of two views by their descriptors, and weeds the pairs without a pose. */
public final class Matches {
  /** The largest Hamming distance of a match. */
  public static final int FARTHEST = 64;

  /** A match is at most this fraction as far as the next corner. */
  private static final double RATIO = 0.9;

  /** By how many directions the turns of two agreeing matches may differ. */
  private static final int TURN_TOLERANCE = Descriptors.DIRECTIONS / 16;

  private static final float[] COS = new float[Descriptors.DIRECTIONS];
  private static final float[] SIN = new float[Descriptors.DIRECTIONS];

  static {
    for (int i = 0; i < COS.length; i++) {
      COS[i] = (float) StrictMath.cos(2 * Math.PI * i / COS.length);
      SIN[i] = (float) StrictMath.sin(2 * Math.PI * i / COS.length);
    }
  }

  private Matches() {}

  /** The rays of the corners that two views seem to share. */
  public static List<RayPair> rays(PlaceFeatures first, PlaceFeatures second) {
    return coherent(between(first, second), first, second).stream()
        .map(
            match ->
                new RayPair(
                    new Vec3(first.x(match.known()), first.y(match.known()), 1),
                    new Vec3(second.x(match.seen()), second.y(match.seen()), 1)))
        .toList();
  }

  /** The pairs that are each other's clear best. */
  static List<DescriptorMatch> between(PlaceFeatures known, PlaceFeatures seen) {
    int[] partner = new int[known.size()];
    int[] partnerDistance = new int[known.size()];
    Arrays.fill(partnerDistance, FARTHEST + 1);
    for (int j = 0; j < seen.size(); j++) {
      int i = clearBest(known, seen.descriptors(), j);
      if (i >= 0) {
        int distance = Descriptors.distance(known.descriptors(), i, seen.descriptors(), j);
        if (distance < partnerDistance[i]) {
          partnerDistance[i] = distance;
          partner[i] = j;
        }
      }
    }
    List<DescriptorMatch> matches = new ArrayList<>();
    for (int i = 0; i < partner.length; i++) {
      if (partnerDistance[i] <= FARTHEST) {
        matches.add(new DescriptorMatch(i, partner[i]));
      }
    }
    return matches;
  }

  private static int clearBest(PlaceFeatures known, long[] seen, int j) {
    long[] descriptors = known.descriptors();
    int best = -1;
    int least = (int) (FARTHEST / RATIO) + 1;
    int next = least;
    for (int i = 0; i < known.size(); i++) {
      int distance = Descriptors.distance(descriptors, i, seen, j);
      if (distance < next) {
        if (best < 0 || !known.coincide(i, best)) {
          next = Math.max(least, distance);
        }
        if (distance < least) {
          least = distance;
          best = i;
        }
      }
    }
    return least < RATIO * next ? best : -1;
  }

  /**
   * The matches that at least two others agree with. A match's change of direction and scale
   * predicts roughly where the corners near it go, and chance matches seldom go there.
   */
  public static List<DescriptorMatch> coherent(
      List<DescriptorMatch> matches, PlaceFeatures known, PlaceFeatures seen) {
    List<DescriptorMatch> kept = new ArrayList<>();
    for (DescriptorMatch match : matches) {
      int agreeing = 0;
      for (int k = 0; k < matches.size() && agreeing < 2; k++) {
        agreeing += predicts(match, matches.get(k), known, seen) ? 1 : 0;
      }
      if (agreeing == 2) {
        kept.add(match);
      }
    }
    return kept;
  }

  private static boolean predicts(
      DescriptorMatch a, DescriptorMatch b, PlaceFeatures known, PlaceFeatures seen) {
    int mask = Descriptors.DIRECTIONS - 1;
    int turn = (seen.direction(a.seen()) - known.direction(a.known())) & mask;
    int otherTurn = seen.direction(b.seen()) - known.direction(b.known());
    if (((otherTurn - turn + TURN_TOLERANCE) & mask) > 2 * TURN_TOLERANCE) {
      return false;
    }
    // Both steps are in pixels of the scale at which each view found the first corner.
    float x = (known.x(b.known()) - known.x(a.known())) / known.pixelSize(a.known());
    float y = (known.y(b.known()) - known.y(a.known())) / known.pixelSize(a.known());
    float missX =
        (seen.x(b.seen()) - seen.x(a.seen())) / seen.pixelSize(a.seen())
            - (COS[turn] * x - SIN[turn] * y);
    float missY =
        (seen.y(b.seen()) - seen.y(a.seen())) / seen.pixelSize(a.seen())
            - (SIN[turn] * x + COS[turn] * y);
    float squared = x * x + y * y;
    // Patches that overlap agree whenever one does, and far ones move by parallax.
    return squared > 10 * 10
        && squared < 100 * 100
        && missX * missX + missY * missY < 0.1 * squared;
  }
}
