package org.semidense.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;

/**
 * Checks by geometry that two views show one place, and gives a pose good enough to start a direct
 * alignment from. The cheap tests come first, since most wrong candidates fail them.
 */
public final class PlaceMatcher {
  /** Matches that must survive each stage up to the first pose. */
  private static final int LEAST_MATCHES = 12;

  /** Inliers that the pose must have once it has guided a second search. */
  private static final int LEAST_INLIERS = 30;

  /** The largest Hamming distance of a match that lies where the pose expects it. */
  private static final int FARTHEST_GUIDED = 64;

  /** How far the logarithm of a depth ratio may be from the median, and still agree. */
  private static final double RATIO_TOLERANCE = 0.25;

  private PlaceMatcher() {}

  private record Fit(SE3 pose, List<Correspondence> inliers) {}

  /** For relocalising a frame with no depth. The translation is in the keyframe's units. */
  public static Optional<SE3> frameFromKeyframe(
      DepthMap depth, PlaceFeatures ofKeyframe, PlaceFeatures ofFrame) {
    return fit(depth, ofKeyframe, ofFrame).map(Fit::pose);
  }

  /** The scale comes from the ratios of the two keyframes' depths. Uses no world poses. */
  public static Optional<Sim3> queryFromCandidate(
      Keyframe query, PlaceFeatures ofQuery, Keyframe candidate, PlaceFeatures ofCandidate) {
    return fit(candidate.depth(), ofCandidate, ofQuery).flatMap(fit -> scaled(fit, query, ofQuery));
  }

  private static Optional<Fit> fit(DepthMap depth, PlaceFeatures known, PlaceFeatures seen) {
    List<DescriptorMatch> matches = Matches.coherent(Matches.between(known, seen), known, seen);
    List<Correspondence> correspondences = new ArrayList<>();
    for (DescriptorMatch match : matches) {
      CornerPoint point = CornerPoint.of(depth, known, match.known());
      if (point != null) {
        correspondences.add(Correspondence.of(point, seen, match.seen()));
      }
    }
    if (correspondences.size() < LEAST_MATCHES) {
      return Optional.empty();
    }
    return PoseRansac.solve(correspondences)
        .filter(pose -> PoseRansac.inliers(correspondences, pose).size() >= LEAST_MATCHES)
        .map(pose -> widened(depth, known, seen, pose))
        .filter(fit -> fit.inliers().size() >= LEAST_INLIERS);
  }

  /** Looks for every corner where the pose expects it, and refines the pose on what is found. */
  private static Fit widened(DepthMap depth, PlaceFeatures known, PlaceFeatures seen, SE3 pose) {
    CornerError error = new CornerError(pose);
    List<Correspondence> correspondences = new ArrayList<>();
    boolean[] taken = new boolean[seen.size()];
    for (int i = 0; i < known.size(); i++) {
      CornerPoint point = CornerPoint.of(depth, known, i);
      Correspondence best = null;
      int least = FARTHEST_GUIDED + 1;
      for (int j = 0; point != null && j < seen.size(); j++) {
        int distance = Descriptors.distance(known.descriptors(), i, seen.descriptors(), j);
        if (distance < least && !taken[j]) {
          Correspondence correspondence = Correspondence.of(point, seen, j);
          if (error.evaluate(correspondence) < 4 * Correspondence.INLIER) {
            least = distance;
            best = correspondence;
          }
        }
      }
      if (best != null) {
        taken[best.feature()] = true;
        correspondences.add(best);
      }
    }
    SE3 refined = PoseRansac.refine(correspondences, pose);
    return new Fit(refined, PoseRansac.inliers(correspondences, refined));
  }

  /** Takes the median ratio of depths, if most of the corners with two good depths agree on it. */
  private static Optional<Sim3> scaled(Fit fit, Keyframe query, PlaceFeatures ofQuery) {
    double[] ratios = new double[fit.inliers().size()];
    int count = 0;
    for (Correspondence inlier : fit.inliers()) {
      CornerPoint theirs = inlier.point();
      CornerPoint ours = CornerPoint.of(query.depth(), ofQuery, inlier.feature());
      if (ours != null && givesScale(ours) && givesScale(theirs)) {
        ratios[count++] =
            Math.log(theirs.inverseDepth() / theirs.in(fit.pose()).z() / ours.inverseDepth());
      }
    }
    if (count < LEAST_MATCHES / 2) {
      return Optional.empty();
    }
    Arrays.sort(ratios, 0, count);
    double median = ratios[count / 2];
    long agreeing =
        Arrays.stream(ratios, 0, count).filter(r -> Math.abs(r - median) < RATIO_TOLERANCE).count();
    return 2 * agreeing > count
        ? Optional.of(Sim3.scaling(Math.exp(median)).times(fit.pose()))
        : Optional.empty();
  }

  private static boolean givesScale(CornerPoint point) {
    return Math.sqrt(point.variance()) < RATIO_TOLERANCE * point.inverseDepth();
  }
}
