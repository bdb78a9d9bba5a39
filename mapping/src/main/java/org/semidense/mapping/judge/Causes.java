package org.semidense.mapping.judge;

import java.util.List;
import java.util.Optional;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Overlap;
import org.semidense.core.status.Diagnosis;
import org.semidense.core.status.Trouble;

/** Tells from two keyframes what most likely went wrong between them. */
final class Causes {
  /** A view with detail all over has about 500 landmarks, and most of them are corners. */
  private static final int FEW_LANDMARKS = 300;

  private static final double LITTLE_OVERLAP = 0.4;

  /**
   * A step of less than this share of its turn, in units of the depth and radians, is on the spot.
   */
  private static final double ON_THE_SPOT = 0.15;

  private Causes() {}

  static Trouble of(Flaw flaw, MapSnapshot map) {
    Keyframe from = map.keyframe(flaw.edge().from());
    Keyframe to = map.keyframe(flaw.edge().to());
    if (flaw.edge().kind() == Edge.Kind.LOOP) {
      return Trouble.LOOKALIKE;
    }
    for (Keyframe keyframe : List.of(from, to)) {
      Pyramid image = keyframe.image().pyramid();
      Optional<Trouble> seen =
          Diagnosis.blindness(image)
              .or(() -> Optional.of(Trouble.BLURRED).filter(cause -> Diagnosis.isBlurred(image)));
      if (seen.isPresent()) {
        return seen.get();
      }
    }
    if (flaw.sign() == Flaw.Sign.STRAINED) {
      return Trouble.NOT_RIGID;
    }
    Sim3 step = flaw.edge().measurement();
    if (Math.min(from.landmarks().size(), to.landmarks().size()) < FEW_LANDMARKS) {
      return Trouble.NO_TEXTURE;
    }
    if (step.translation().norm() < ON_THE_SPOT * step.rotation().angle()) {
      return Trouble.TURNING;
    }
    return Overlap.of(from, to) < LITTLE_OVERLAP ? Trouble.TOO_FAST : Trouble.FLAT_OR_FAR;
  }
}
