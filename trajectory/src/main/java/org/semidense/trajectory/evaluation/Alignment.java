package org.semidense.trajectory.evaluation;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

/**
 * What may differ between the two trajectories' worlds. The fit minimises the sum of {@code |truth
 * - (s R estimate + t)|^2} over the positions, in closed form (Umeyama 1991).
 */
public enum Alignment {
  /** Rotation, translation and scale: for a single camera, which cannot know its scale. */
  SIM3,
  /** Rotation and translation. */
  SE3,
  /** Nothing: both are in the same world already. */
  NONE;

  /** Truth's world from estimate's world. The scale is 1 if either path is a single point. */
  public Sim3 fit(PosePairs pairs) {
    if (this == NONE) {
      return Sim3.IDENTITY;
    }
    Spread truth = Spread.of(pairs.truth());
    Spread estimate = Spread.of(pairs.estimate());
    OuterProducts products = new OuterProducts();
    for (int i = 0; i < pairs.size(); i++) {
      products.add(
          pairs.truth().position(i).minus(truth.centre()),
          pairs.estimate().position(i).minus(estimate.centre()));
    }
    SO3 rotation = products.bestRotation();
    double scale = 1;
    if (this == SIM3 && !truth.isPoint() && !estimate.isPoint()) {
      scale = products.agreement(rotation) / (pairs.size() * estimate.variance());
    }
    Vec3 translation = truth.centre().minus(rotation.apply(estimate.centre()).times(scale));
    return new Sim3(rotation, translation, scale);
  }

  /** The absolute trajectory error that is left after this alignment, in the truth's units. */
  public ErrorStatistics ate(PosePairs pairs) {
    return ErrorStatistics.of(pairs.aligned(fit(pairs)).positionErrors());
  }
}
