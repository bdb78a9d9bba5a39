package org.semidense.trajectory.evaluation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/**
 * A start for both fixed transforms, from closed forms that are solved in turn. The rotations come
 * either from the turns, which need two axes, or from the positions, which need a bent path. Both
 * are tried, so that a camera on a tripod and a car on a plane are served alike.
 */
final class HandEye {
  private static final int ROUNDS = 3;

  /** Errors beyond this many medians sit out the next round. */
  private static final double OUTLIER = 4;

  private HandEye() {}

  static Registration solve(List<StampPair> matches, Alignment alignment, double offset) {
    Registration byTurns = alternate(matches, alignment, offset, true);
    Registration byPositions = alternate(matches, alignment, offset, false);
    return byTurns.misfit(matches) <= byPositions.misfit(matches) ? byTurns : byPositions;
  }

  private static Registration alternate(
      List<StampPair> matches, Alignment alignment, double offset, boolean byTurns) {
    SE3 body = new SE3(byTurns ? rotationBetweenTurns(matches) : SO3.IDENTITY, Vec3.ZERO);
    // A few far-flung positions would shrink the first scale to nothing, and then look right.
    List<StampPair> kept = nearTheRest(nearTheRest(matches, StampPair::truth), StampPair::estimate);
    for (int round = 1; ; round++) {
      SO3 world = SO3.IDENTITY;
      if (alignment != Alignment.NONE) {
        world = byTurns ? worldByOrientations(kept, body) : worldByPositions(kept, body);
      }
      Registration fit = translations(kept, alignment, world, bodyRotation(kept, world), offset);
      if (round == ROUNDS) {
        return fit;
      }
      body = fit.body();
      kept = inliers(inliers(matches, fit::rotationError), fit::positionError);
    }
  }

  private static List<StampPair> nearTheRest(
      List<StampPair> matches, Function<StampPair, SE3> side) {
    Vec3 centre = mean(matches, match -> side.apply(match).translation());
    return inliers(matches, match -> side.apply(match).translation().minus(centre));
  }

  private static List<StampPair> inliers(List<StampPair> matches, Function<StampPair, Vec3> error) {
    double[] sizes = matches.stream().map(error).mapToDouble(Vec3::norm).toArray();
    double limit = OUTLIER * ErrorStatistics.medianOf(sizes);
    return IntStream.range(0, sizes.length)
        .filter(i -> !(sizes[i] > limit))
        .mapToObj(matches::get)
        .toList();
  }

  /** Any turn has the same axis in both bodies but for their rotation (Park and Martin 1994). */
  private static SO3 rotationBetweenTurns(List<StampPair> matches) {
    OuterProducts products = new OuterProducts();
    for (int lag = 1; lag < matches.size(); lag *= 4) {
      for (int i = lag; i < matches.size(); i++) {
        StampPair from = matches.get(i - lag);
        StampPair to = matches.get(i);
        products.add(axis(from.truth(), to.truth()), axis(from.estimate(), to.estimate()));
      }
    }
    return products.bestRotation();
  }

  /** Scaled by the angle's sine, which fades out where half a turn makes the sign uncertain. */
  private static Vec3 axis(SE3 from, SE3 to) {
    SO3 turn = from.rotation().inverse().times(to.rotation());
    return new Vec3(turn.x(), turn.y(), turn.z()).times(2 * turn.w());
  }

  private static SO3 worldByOrientations(List<StampPair> matches, SE3 body) {
    OuterProducts sum = new OuterProducts();
    for (StampPair match : matches) {
      SO3 expected = match.truth().rotation().times(body.rotation());
      sum.add(expected.times(match.estimate().rotation().inverse()));
    }
    return sum.bestRotation();
  }

  private static SO3 worldByPositions(List<StampPair> matches, SE3 body) {
    Vec3 centre = mean(matches, match -> match.truth().apply(body.translation()));
    Vec3 estimateCentre = mean(matches, match -> match.estimate().translation());
    OuterProducts products = new OuterProducts();
    for (StampPair match : matches) {
      products.add(
          match.truth().apply(body.translation()).minus(centre),
          match.estimate().translation().minus(estimateCentre));
    }
    return products.bestRotation();
  }

  private static SO3 bodyRotation(List<StampPair> matches, SO3 world) {
    OuterProducts sum = new OuterProducts();
    for (StampPair match : matches) {
      sum.add(match.truth().rotation().inverse().times(world).times(match.estimate().rotation()));
    }
    return sum.bestRotation();
  }

  /** Given the rotations, the errors are linear in both translations and in the scale. */
  private static Registration translations(
      List<StampPair> matches, Alignment alignment, SO3 world, SO3 body, double offset) {
    Vec3 pivot = mean(matches, match -> match.truth().translation());
    Sim3 start = Sim3.IDENTITY;
    if (alignment != Alignment.NONE) {
      Vec3 centre = mean(matches, match -> match.estimate().translation());
      double scale = alignment == Alignment.SIM3 ? ratioOfSizes(matches, pivot, centre) : 1;
      start = new Sim3(world, pivot.minus(world.apply(centre).times(scale)), scale);
    }
    Registration guess = new Registration(start, new SE3(body, Vec3.ZERO), offset);
    NormalEquations equations = new NormalEquations(Registration.SIZE);
    for (StampPair match : matches) {
      equations.add(guess.positionJacobian(match, pivot), guess.positionError(match).toArray(), 1);
    }
    Registration.hold(equations, alignment, false);
    equations.hold(Registration.WORLD_ROTATION, Registration.WORLD_ROTATION + 3);
    double[] step = Registration.step(equations);
    // A scale that wants to be negative belongs to a wrong rotation, which the misfit will show.
    double factor = Math.max(1e-3, 1 + step[Registration.SCALE]);
    Vec3 translation = start.translation().minus(pivot).times(factor).plus(pivot);
    return new Registration(
        new Sim3(world, translation.plus(Vec3.of(step, 0)), start.scale() * factor),
        new SE3(body, Vec3.of(step, Registration.LEVER)),
        offset);
  }

  private static double ratioOfSizes(
      List<StampPair> matches, Vec3 truthCentre, Vec3 estimateCentre) {
    double truth = 0;
    double estimate = 0;
    for (StampPair match : matches) {
      truth += match.truth().translation().distanceTo(truthCentre);
      estimate += match.estimate().translation().distanceTo(estimateCentre);
    }
    return truth > 0 && estimate > 0 ? truth / estimate : 1;
  }

  static Vec3 mean(List<StampPair> matches, Function<StampPair, Vec3> point) {
    return matches.stream().map(point).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / matches.size());
  }
}
