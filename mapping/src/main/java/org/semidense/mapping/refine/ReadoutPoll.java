package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.solve.Gram;
import org.semidense.core.solve.Ldlt;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Asks each recent frame which readout its observations show. Keyframes alone can mislead: a few of
 * them may all turn alike, and their depths then take up the shutter's skew.
 */
final class ReadoutPoll {
  /** What one frame would add to the readout, in seconds, and the information on that. */
  private record Vote(double change, double weight) {}

  private static final int MOST_FRAMES = 100;
  private static final int LEAST_VOTES = 15;
  private static final int LEAST_OBSERVATIONS = 40;

  /** In seconds. A global shutter's other errors can pass for a readout shorter than this. */
  private static final double LEAST_CLEAR = 0.009;

  /**
   * However sure a frame is, its velocity is not: a vote is worth no better than this, in seconds.
   */
  private static final double FLOOR = 0.002;

  /** Depths that were measured with the wrong readout are hardly trusted. */
  private static final double DEPTH_VARIANCE = 0.1;

  /** The Cauchy kernel's squared width in each round. */
  private static final double[] SQUARED_WIDTHS = {40, 40, 8};

  /** The columns of {@link ReprojectionError} that a frame solves for. */
  private static final int[] COLUMNS = {0, 1, 2, 3, 4, 5, ReprojectionError.READOUT};

  private static final int SIZE = COLUMNS.length;

  final RowTimes rows;
  private final List<Vote> votes;

  /** The keyframes' motions have to be up to date. */
  ReadoutPoll(MapState map, FrameLog log, Pinhole camera, RowTimes rows) {
    this.rows = rows;
    List<FramePose> frames = log.frames();
    votes =
        frames.subList(Math.max(0, frames.size() - MOST_FRAMES), frames.size()).stream()
            .filter(
                frame ->
                    frame.observations().size() >= LEAST_OBSERVATIONS
                        && map.node(frame.keyframe()).isFinished())
            .map(
                frame ->
                    vote(
                        map,
                        frame,
                        new MovingCamera(
                            camera, log.motion(frame.index(), map), map.optics(), true)))
            .sorted(Comparator.comparingDouble(Vote::change))
            .toList();
  }

  /** The median change of the readout in seconds, or 0 with too few frames. */
  double change() {
    return votes.size() < LEAST_VOTES ? 0 : quantile(0.5);
  }

  /** Whether the frames agree on a change that no global shutter would show. */
  boolean isClear() {
    double median = change();
    double sigma = Math.sqrt(votes.size() / totalWeight());
    return Math.abs(median) >= Math.max(LEAST_CLEAR, 3 * sigma)
        && quantile(median > 0 ? 0.25 : 0.75) / median > 0.4;
  }

  /** The cost that the median change would remove. It tells which way the rows run. */
  double gain() {
    double change = change();
    return votes.stream()
        .mapToDouble(vote -> vote.weight() * Math.max(0, change * (2 * vote.change() - change)))
        .sum();
  }

  private double totalWeight() {
    return votes.stream().mapToDouble(Vote::weight).sum();
  }

  private double quantile(double share) {
    double left = share * totalWeight();
    for (Vote vote : votes) {
      left -= vote.weight();
      if (left < 0) {
        return vote.change();
      }
    }
    return 0;
  }

  /** Reweighted least squares on the frame's pose and the readout, linearised once. */
  private Vote vote(MapState map, FramePose frame, MovingCamera station) {
    Node host = map.node(frame.keyframe());
    ReprojectionError error =
        new ReprojectionError(
            MovingCamera.of(host, map.optics()),
            station,
            frame.keyframeFromFrame().inverse(),
            1,
            rows);
    double[] step = new double[SIZE];
    double[] gram = new double[0];
    for (double squaredWidth : SQUARED_WIDTHS) {
      gram = gram(host, frame.observations(), error, step, squaredWidth);
      step = Ldlt.step(gram, SIZE, 0).orElse(new double[SIZE]);
    }
    // With the readout's unit vector as the right-hand side, the solution holds its variance.
    for (int row = 0; row < SIZE; row++) {
      gram[row * (SIZE + 1) + SIZE] = row == SIZE - 1 ? -1 : 0;
    }
    return new Vote(
        step[SIZE - 1],
        Ldlt.step(gram, SIZE, 0).map(column -> 1 / (column[SIZE - 1] + FLOOR * FLOOR)).orElse(0.0));
  }

  /** {@code [J r]^T W [J r]}, with W by the errors that {@code step} would leave. */
  private static double[] gram(
      Node host,
      Observations observations,
      ReprojectionError error,
      double[] step,
      double squaredWidth) {
    double[] rays = ReprojectionError.rays(host.keyframe());
    double[] gram = new double[(SIZE + 1) * (SIZE + 1)];
    double[] byU = new double[SIZE + 1];
    double[] byV = new double[SIZE + 1];
    for (int i = 0; i < observations.size(); i++) {
      if (!error.evaluate(rays, host.inverseDepth(observations.landmarks()[i]), observations, i)) {
        continue;
      }
      error.differentiatePose();
      error.differentiateReadout();
      byU[SIZE] = error.errorU;
      byV[SIZE] = error.errorV;
      for (int k = 0; k < SIZE; k++) {
        byU[k] = error.jacobianU[COLUMNS[k]];
        byV[k] = error.jacobianV[COLUMNS[k]];
        error.errorU += byU[k] * step[k];
        error.errorV += byV[k] * step[k];
      }
      error.loosenDepth(DEPTH_VARIANCE);
      error.weigh(squaredWidth);
      Gram.add(byU, byV, SIZE, error.uu, error.uv, error.vv, gram);
    }
    for (int k = 0; k < SIZE; k++) {
      gram[k * (SIZE + 2)] += k < 6 ? 1e3 : 1; // Holds what the observations leave open.
    }
    return gram;
  }
}
