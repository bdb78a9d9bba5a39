package org.semidense.trajectory.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;

/**
 * Finds the offset between two clocks with no guess. The speeds' correlation proposes offsets
 * wherever the recordings could overlap. Each is refined, clock and transforms in turn, and judged
 * by how well the poses themselves then agree, which tells the repeats of a motion apart.
 */
final class ClockSearch {
  /** Seconds. Clocks that were meant to agree are seldom further apart. */
  private static final double NEAR = 12;

  /** The peaks taken from each speed: this many near the expected offset, and as many anywhere. */
  private static final int PEAKS = 12;

  private static final int PAIRS = 200;
  private static final int ROUNDS = 2;
  private static final double COARSE_SECONDS = 0.05;
  private static final double FINEST_SECONDS = 0.001;

  /** Very long recordings get coarser steps, which bounds the memory. */
  private static final int MOST_STEPS = 500_000;

  /** A proposal is refined if it starts with this share of the best one's score. */
  private static final double PROMISING = 0.4;

  /** Scores that differ by less than this are a draw. */
  private static final double DRAW = 0.15;

  /** The score at which the errors are half as large as the motion. */
  private static final double POOR = Math.log(4);

  record Doubts(OptionalDouble rivalOffset, boolean poorMatch) {
    static final Doubts NONE = new Doubts(OptionalDouble.empty(), false);
  }

  record Result(double offset, Doubts doubts) {}

  /** The score is the logarithm of how many times smaller the misfit is than the motion. */
  private record Candidate(double offset, double score) {}

  private final Matcher matcher;
  private final double step;
  private final double expected;

  ClockSearch(Matcher matcher) {
    this.matcher = matcher;
    SpeedSignal.Span truth = SpeedSignal.Span.of(matcher.truth().trajectory());
    SpeedSignal.Span estimate = SpeedSignal.Span.of(matcher.estimate().trajectory());
    this.step =
        Math.max(
            Math.max(COARSE_SECONDS, matcher.sparserInterval() / SpeedSignal.STEPS_PER_WINDOW),
            (truth.seconds() + estimate.seconds()) / MOST_STEPS);
    double lead = truth.start() - estimate.start();
    boolean sameEpoch = lead < estimate.seconds() + NEAR && -lead < truth.seconds() + NEAR;
    this.expected = sameEpoch ? 0 : lead;
  }

  Result find() {
    List<Candidate> rough = proposals().stream().flatMap(at -> judge(at, 0).stream()).toList();
    double bar = Math.min(best(rough), PROMISING * best(rough));
    List<Candidate> candidates =
        rough.stream()
            .filter(candidate -> candidate.score() >= bar)
            .flatMap(candidate -> judge(candidate.offset(), ROUNDS).stream())
            .toList();
    double best = best(candidates);
    double[] winners =
        candidates.stream()
            .filter(candidate -> candidate.score() >= best - DRAW)
            .sorted(Comparator.comparingDouble(winner -> Math.abs(winner.offset() - expected)))
            .mapToDouble(Candidate::offset)
            .toArray();
    double offset = winners.length == 0 ? expected : winners[0];
    OptionalDouble rival =
        Arrays.stream(winners)
            .filter(other -> Math.abs(other - offset) > SpeedSignal.STEPS_PER_WINDOW * step)
            .findFirst();
    return new Result(offset, new Doubts(rival, best < POOR));
  }

  private static double best(List<Candidate> candidates) {
    return candidates.stream().mapToDouble(Candidate::score).max().orElse(0);
  }

  private List<Double> proposals() {
    List<SpeedSignal.Peak> all = new ArrayList<>();
    for (ToDoubleBiFunction<SE3, SE3> speed :
        List.<ToDoubleBiFunction<SE3, SE3>>of(SpeedSignal::turn, SpeedSignal::move)) {
      List<SpeedSignal.Peak> peaks =
          SpeedSignal.of(matcher.truth(), step, speed)
              .peaksAgainst(SpeedSignal.of(matcher.estimate(), step, speed));
      peaks.stream().limit(PEAKS).forEach(all::add);
      peaks.stream()
          .filter(peak -> Math.abs(peak.offset() - expected) <= NEAR)
          .limit(PEAKS)
          .forEach(all::add);
    }
    List<Double> distinct = new ArrayList<>();
    all.add(new SpeedSignal.Peak(expected, 0));
    for (SpeedSignal.Peak peak : all) {
      if (distinct.stream().allMatch(kept -> Math.abs(kept - peak.offset()) > step / 2)) {
        distinct.add(peak.offset());
      }
    }
    return distinct;
  }

  private double trustIn(double offset) {
    Trajectory truth = matcher.truth().trajectory();
    Trajectory estimate = matcher.estimate().trajectory();
    double common =
        Math.min(truth.end(), estimate.end() + offset)
            - Math.max(truth.start(), estimate.start() + offset);
    double shorter = Math.min(truth.duration(), estimate.duration());
    return common > 0 ? Math.min(1, 2 * common / shorter) : 0;
  }

  private Optional<Candidate> judge(double start, int rounds) {
    double offset = start;
    for (int round = 0; ; round++) {
      int[] indices = matcher.sample(offset, PAIRS);
      if (indices.length < Rig.LEAST_PAIRS) {
        return Optional.empty();
      }
      List<StampPair> matches = matcher.at(indices, offset);
      Registration fit = HandEye.solve(matches, Alignment.SIM3, offset);
      if (round == rounds) {
        double score = Math.log(motion(matches, fit) / fit.misfit(matches));
        return Optional.of(new Candidate(offset, score * trustIn(offset)));
      }
      offset = descend(offset, step, seconds -> misfit(fit, indices, seconds));
    }
  }

  private double misfit(Registration fit, int[] indices, double offset) {
    List<StampPair> matches = matcher.at(indices, offset);
    return 2 * matches.size() < indices.length ? Double.POSITIVE_INFINITY : fit.misfit(matches);
  }

  /** The misfit that is left when the estimate is run backwards: what chance alone would give. */
  private static double motion(List<StampPair> matches, Registration fit) {
    int count = matches.size();
    return fit.misfit(
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new StampPair(0, matches.get(i).truth(), matches.get(count - 1 - i).estimate()))
            .toList());
  }

  /** Walks downhill in ever finer steps, and ends on a parabola through the last three costs. */
  static double descend(double start, double firstStep, DoubleUnaryOperator cost) {
    double at = start;
    double here = cost.applyAsDouble(at);
    double stride = firstStep;
    for (int moves = 0; ; moves++) {
      double before = cost.applyAsDouble(at - stride);
      double after = cost.applyAsDouble(at + stride);
      boolean lowest = here <= Math.min(before, after);
      if (!lowest && moves < 30) {
        at += before < after ? -stride : stride;
        here = Math.min(before, after);
      } else if (stride > FINEST_SECONDS) {
        stride = Math.max(FINEST_SECONDS, stride / 3);
      } else {
        double shift = stride * (before - after) / (2 * (before - 2 * here + after));
        return lowest && Double.isFinite(shift) ? at + shift : at;
      }
    }
  }
}
