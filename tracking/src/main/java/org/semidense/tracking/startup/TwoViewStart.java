package org.semidense.tracking.startup;

import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.feature.Matches;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.geometry.Essential;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.geometry.Spot;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * Starts a map from two frames that are too far apart to follow corners between, such as stills.
 * The corners are paired by their descriptors. With no third view to check it, one motion has to
 * stand out clearly.
 */
public final class TwoViewStart {
  private static final int LEAST_INLIERS = 40;

  /** In pixels of the working image. Descriptors' corners are found at about half its size. */
  private static final double TOLERANCE = 1.5;

  /** How many times the cost of the best motion any other must have. */
  private static final double RIVAL_RATIO = 1.4;

  /** The least median motion that no rotation explains, in pixels. */
  private static final double LEAST_PARALLAX = 3;

  private TwoViewStart() {}

  /** The start's points are in the pixels of {@code camera}. */
  public static Optional<Start> between(PlaceFeatures first, PlaceFeatures second, Pinhole camera) {
    List<RayPair> pairs = Matches.rays(first, second);
    if (pairs.size() < LEAST_INLIERS) {
      return Optional.empty();
    }
    double tolerance = TOLERANCE / camera.fx();
    List<Match> matches =
        pairs.stream()
            .map(pair -> new Match(spot(pair.first(), camera), spot(pair.second(), camera)))
            .toList();
    OpticsPrior doubt = OpticsPrior.doubtful(camera);
    PureRotation turn = PureRotation.fit(matches, doubt);

    List<SE3> poses =
        turn.parallax() >= LEAST_PARALLAX && !turn.leavesMostlyZoom(matches, doubt)
            ? RelativePoses.candidates(pairs, turn.secondFromFirst(), tolerance)
            : List.of();
    if (poses.isEmpty()
        || (poses.size() > 1
            && Essential.cost(poses.get(1), pairs, tolerance)
                < RIVAL_RATIO * Essential.cost(poses.get(0), pairs, tolerance))) {
      return Optional.empty();
    }
    SE3 pose = poses.get(0);
    List<RayPair> inliers =
        pairs.stream()
            .filter(
                pair ->
                    pair.inverseDepth(pose) > 0
                        && Essential.cost(pose, List.of(pair), tolerance) < 0.7)
            .toList();
    return inliers.size() < Math.max(LEAST_INLIERS, pairs.size() / 2)
        ? Optional.empty()
        : Start.of(
            1,
            pose,
            inliers.stream()
                .map(pair -> new Start.Point(pair.first(), pair.inverseDepth(pose)))
                .toList(),
            camera);
  }

  private static Spot spot(Vec3 ray, Pinhole camera) {
    return new Spot(ray.x() * camera.fx(), ray.y() * camera.fx(), 0, 0);
  }
}
