package org.semidense.tracking.mask;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * A score for each followed corner. It rises while the corner strays from its epipolar line, or
 * from the part of that line where a depth can put it, and falls while it flows with the scene.
 */
final class MotionEvidence {
  /** Scores. A frame in which a corner strays adds 1. */
  static final double SUSPECT = 1;

  static final double MOVING = 2;
  static final double STILL = -1;
  private static final double HIGHEST = 8;

  /** What a frame takes off in which a corner flows with the scene, and one in which it rests. */
  private static final double FLOWED = 0.25;

  private static final double RESTED = 0.03;

  /** A corner is compared with where it was up to this many frames before. */
  private static final int SPAN = 8;

  /** A corner strays beyond the sum of these: pixels, and a share of its motion. */
  private static final double TOLERANCE = 1.5;

  private static final double TOLERATED_SHARE = 0.03;

  /** So many times the error of the best third is added, as blur or a poor pose hits all alike. */
  private static final double TOLERATED_NOISE = 6;

  /** The greatest inverse depth, in the keyframe's unit. */
  private static final double NEAREST = 8;

  private static final double START_WEIGHT = 4;
  private static final int LEAST_CORNERS = 30;

  private record Posed(TrackedCorners corners, SE3 frameFromKeyframe, Pinhole camera) {
    Vec3 ray(int index) {
      return camera.ray(corners.u(index), corners.v(index));
    }
  }

  /** In pixels. */
  private record Step(int id, double motion, double error) {}

  /** A corner's score, and the frames since it last strayed. */
  private record Score(double value, int age) {}

  private static final Score UNKNOWN = new Score(0, SPAN);

  /** Newest first. Only poses against one keyframe are compared, since mapping moves keyframes. */
  private final List<Posed> recent = new ArrayList<>();

  private int keyframe = -1;
  private Map<Integer, Score> scores = new HashMap<>();

  /** The indices of the corners whose score passes. It is 0 where nothing is known. */
  List<Integer> select(TrackedCorners corners, DoublePredicate test) {
    return IntStream.range(0, corners.size())
        .filter(i -> test.test(score(corners.id(i)).value()))
        .boxed()
        .toList();
  }

  /** Judges by the two ends of a start, which are worth several frames. */
  void begin(TrackedCorners first, TrackedCorners last, SE3 lastFromFirst, Pinhole camera) {
    recent.add(new Posed(first, SE3.IDENTITY, camera));
    judge(steps(new Posed(last, lastFromFirst, camera)), START_WEIGHT);
    recent.clear();
  }

  void add(TrackedCorners corners, int against, SE3 frameFromKeyframe, Pinhole camera) {
    if (against != keyframe) {
      recent.clear();
      keyframe = against;
    }
    Posed frame = new Posed(corners, frameFromKeyframe, camera);
    judge(steps(frame), 1);
    recent.add(0, frame);
    if (recent.size() > SPAN) {
      recent.remove(SPAN);
    }
  }

  private Score score(int id) {
    return scores.getOrDefault(id, UNKNOWN);
  }

  private void judge(List<Step> steps, double weight) {
    if (steps.size() < LEAST_CORNERS) {
      return;
    }
    double noise = Robust.quantile(steps.stream().mapToDouble(Step::error).toArray(), 1 / 3.0);
    Map<Integer, Score> next = new HashMap<>();
    for (Step step : steps) {
      double tolerance = TOLERANCE + TOLERATED_NOISE * noise + TOLERATED_SHARE * step.motion();
      double change = step.error() > tolerance ? 1 : 0;
      if (step.error() < tolerance / 2) {
        change = step.motion() > 2 * tolerance ? -FLOWED : -RESTED;
      }
      Score old = score(step.id());
      double value = Math.max(STILL, Math.min(HIGHEST, old.value() + weight * change));
      next.put(step.id(), new Score(value, change > 0 ? 0 : old.age() + 1));
    }
    scores = next;
  }

  /**
   * Each corner's step from the oldest recent frame that has it, but not from before it last
   * strayed: one slip to the next key of a keyboard must count only once.
   */
  private List<Step> steps(Posed frame) {
    TrackedCorners corners = frame.corners();
    List<SE3> motions =
        recent.stream()
            .map(earlier -> frame.frameFromKeyframe().times(earlier.frameFromKeyframe().inverse()))
            .toList();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      int id = corners.id(i);
      for (int back = Math.min(recent.size() - 1, score(id).age()); back >= 0; back--) {
        Posed earlier = recent.get(back);
        int was = earlier.corners().indexOf(id);
        if (was >= 0) {
          steps.add(
              step(id, earlier.ray(was), frame.ray(i), motions.get(back), frame.camera().fx()));
          break;
        }
      }
    }
    return steps;
  }

  private static Step step(int id, Vec3 before, Vec3 now, SE3 motion, double focal) {
    return new Step(
        id, focal * now.distanceTo(before), focal * new RayPair(before, now).miss(motion, NEAREST));
  }
}
