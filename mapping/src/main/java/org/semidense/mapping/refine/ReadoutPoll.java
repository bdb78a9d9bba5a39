package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Asks each recent frame which readout its observations show. Keyframes alone can mislead: a few of
 * them may all turn alike, and their depths then take up the shutter's skew.
 */
final class ReadoutPoll {
  private static final ReadoutSettings SETTINGS = ReadoutSettings.DEFAULT;

  /** What one frame would add to the readout, in seconds, and the information on that. */
  private record Vote(double change, double weight) {}

  /** The Cauchy kernel's squared width in each round. */
  private static final double[] SQUARED_WIDTHS = {40, 40, 8};

  /** A frame solves for its pose, and then for the readout. */
  private static final int READOUT = 6;

  final RowTimes rows;
  private final List<Vote> votes;

  /** The keyframes' motions have to be up to date. */
  ReadoutPoll(MapState map, FrameLog log, Pinhole camera, RowTimes rows) {
    this.rows = rows;
    List<FramePose> frames = log.frames();
    int recent = Math.min(frames.size(), SETTINGS.mostFrames());
    int voters = Math.min(recent, SETTINGS.mostVotes());
    votes =
        IntStream.range(0, voters)
            .parallel()
            .mapToObj(i -> frames.get(frames.size() - 1 - i * recent / voters))
            .filter(
                frame ->
                    frame.observations().size() >= SETTINGS.leastObservations()
                        && map.node(frame.keyframe()).isFinished())
            .map(
                frame ->
                    vote(
                        map,
                        frame,
                        new MovingCamera(
                            camera.zoomed(frame.zoom()),
                            log.motion(frame.index(), map),
                            map.optics())))
            .sorted(Comparator.comparingDouble(Vote::change))
            .toList();
  }

  /** The median change of the readout in seconds, or 0 with too few frames. */
  double change() {
    return votes.size() < SETTINGS.leastVotes() ? 0 : quantile(0.5);
  }

  /** Whether the frames agree on a change that no global shutter would show. */
  boolean isClear() {
    double median = change();
    // The least number of votes is trusted no more than one. Beyond that, they add up.
    double sigma = Math.sqrt(SETTINGS.leastVotes() / totalWeight());
    return Math.abs(median) >= Math.max(SETTINGS.leastClear(), 3 * sigma)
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
  private Vote vote(MapState map, FramePose frame, MovingCamera camera) {
    Node host = map.node(frame.keyframe());
    ReprojectionError error =
        new ReprojectionError(
            MovingCamera.of(host, map), camera, frame.keyframeFromFrame().inverse(), 1, rows);
    error.free(LensCorrection.READOUT, host.isOwn(), true);
    double[] step = new double[error.unknowns()];
    NormalEquations equations = new NormalEquations(step.length);
    for (double squaredWidth : SQUARED_WIDTHS) {
      equations = linearise(host, frame.observations(), error, step, squaredWidth);
      Optional<double[]> change = equations.step(0);
      if (change.isEmpty()) {
        return new Vote(0, 0);
      }
      Arrays.setAll(step, k -> step[k] + change.get()[k]);
    }
    double variance = equations.covariance().get(READOUT, READOUT);
    return new Vote(step[READOUT], 1 / (variance + SETTINGS.voteSigma() * SETTINGS.voteSigma()));
  }

  /** The equations of the errors that {@code step} would leave. */
  private static NormalEquations linearise(
      Node host,
      Observations observations,
      ReprojectionError error,
      double[] step,
      double squaredWidth) {
    double[] rays = ReprojectionError.rays(host.keyframe());
    NormalEquations equations = new NormalEquations(step.length);
    for (int i = 0; i < observations.size(); i++) {
      if (error.evaluate(rays, host.inverseDepth(observations.landmarks()[i]), observations, i)) {
        error.differentiate();
        for (int k = 0; k < step.length; k++) {
          error.u += error.byU[k] * step[k];
          error.v += error.byV[k] * step[k];
        }
        error.loosenDepth(SETTINGS.depthVariance());
        error.weigh(squaredWidth);
        equations.add(error);
      }
    }
    for (int k = 0; k < step.length; k++) {
      equations.addPrior(k, step[k], k < READOUT ? 1e3 : 1); // For what is left open.
    }
    return equations;
  }
}
