package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/**
 * Seeded random sample consensus with a truncated squared loss, which refits each new best model to
 * its inliers.
 *
 * @param fit the least-squares model of at least {@code sampleSize} pairs
 * @param squaredError of a pair under a model, on the plane z = 1
 */
record Ransac<M>(
    int sampleSize, Function<List<RayPair>, M> fit, ToDoubleBiFunction<M, RayPair> squaredError) {
  private static final int MIN_ROUNDS = 16;
  private static final int MAX_ROUNDS = 120;

  /** Needs at least {@code sampleSize} pairs. */
  M run(List<RayPair> pairs, double tolerance) {
    double limit = tolerance * tolerance;
    Random random = new Random(1);
    List<RayPair> shuffled = new ArrayList<>(pairs);
    M best = fit.apply(pairs);
    double bestCost = cost(best, pairs, limit);
    double rounds = MAX_ROUNDS;
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < sampleSize; i++) {
        Collections.swap(shuffled, i, i + random.nextInt(pairs.size() - i));
      }
      M model = round == 0 ? best : fit.apply(shuffled.subList(0, sampleSize));
      double cost = cost(model, pairs, limit);
      if (cost > bestCost) {
        continue;
      }
      List<RayPair> inliers =
          pairs.stream().filter(pair -> squaredError.applyAsDouble(model, pair) < limit).toList();
      M refitted = inliers.size() > sampleSize ? fit.apply(inliers) : model;
      double refittedCost = cost(refitted, pairs, limit);
      best = refittedCost < cost ? refitted : model;
      bestCost = Math.min(cost, refittedCost);
      double clean = Math.pow((double) inliers.size() / pairs.size(), sampleSize);
      rounds = Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, 5 / clean));
    }
    return best;
  }

  private double cost(M model, List<RayPair> pairs, double limit) {
    double cost = 0;
    for (RayPair pair : pairs) {
      double error = squaredError.applyAsDouble(model, pair);
      cost += error < limit ? error : limit;
    }
    return cost;
  }
}
