package org.semidense.tracking.startup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/**
 * Finds the corners that do not go with the crowd of them. An essential matrix is too supple for
 * that: it takes a passer-by for a very near or very far part of the scene. And over many frames
 * the passer-by can even win, as the scene's corners get hidden. So each single step is fitted by a
 * stiff model, a turn and a magnification, and each corner sums up what that leaves.
 */
public final class MajorityFlow {
  private static final int UNKNOWNS = 4;
  private static final int LEAST_CORNERS = 30;
  private static final int TRIALS = 30;

  /** A corner goes with a model within these: pixels, and a share of the brisker corners' flow. */
  private static final double TOLERANCE = 0.7;

  private static final double TOLERATED_SHARE = 0.15;

  /**
   * A stray drifts by more than these pixels a frame, plus so many times the best third's drift.
   */
  private static final double DRIFT = 0.3;

  private static final double TIMES_USUAL = 5;

  /** A smaller share of strays bends no start. */
  private static final double LEAST_SHARE = 0.1;

  /** A corner's step on the plane z = 1. */
  private record Flow(int id, Vec3 from, Vec3 step) {
    /** The flow across by each unknown: the turn about x, y and z, and the magnification. */
    double[] byU() {
      return new double[] {-from.x() * from.y(), 1 + from.x() * from.x(), -from.y(), from.x()};
    }

    double[] byV() {
      return new double[] {-1 - from.y() * from.y(), from.x() * from.y(), from.x(), from.y()};
    }

    Vec3 residual(double[] model) {
      double outward = model[3] + model[1] * from.x() - model[0] * from.y();
      return new Vec3(
          outward * from.x() + model[1] - model[2] * from.y() - step.x(),
          outward * from.y() - model[0] + model[2] * from.x() - step.y(),
          0);
    }
  }

  private record Drift(Vec3 sum, int frames) {
    double perFrame() {
      return sum.norm() / frames;
    }
  }

  private final Pinhole camera;
  private Map<Integer, Drift> drifts = new HashMap<>();
  private IntPredicate strayed = id -> false;

  public MajorityFlow(Pinhole camera) {
    this.camera = camera;
  }

  /** Takes the step between two frames in a row, and tells the ids of the corners that stray. */
  public IntPredicate add(TrackedCorners before, TrackedCorners after) {
    List<Flow> flows = new ArrayList<>();
    for (int i = 0; i < after.sharedWith(before); i++) {
      int was = before.indexOf(after.id(i));
      Vec3 from = camera.ray(before.u(was), before.v(was));
      flows.add(new Flow(after.id(i), from, camera.ray(after.u(i), after.v(i)).minus(from)));
    }
    if (flows.size() < LEAST_CORNERS) {
      return id -> false;
    }
    // A passer-by is stiffer than a scene with depth, and would win the vote in some steps.
    List<Flow> voters = flows.stream().filter(flow -> !strayed.test(flow.id())).toList();
    double[] model = majority(voters.size() < LEAST_CORNERS ? flows : voters);
    Map<Integer, Drift> next = new HashMap<>();
    for (Flow flow : flows) {
      Drift old = drifts.getOrDefault(flow.id(), new Drift(Vec3.ZERO, 0));
      next.put(flow.id(), new Drift(old.sum().plus(flow.residual(model)), old.frames() + 1));
    }
    drifts = next;
    double usual =
        Robust.quantile(next.values().stream().mapToDouble(Drift::perFrame).toArray(), 1 / 3.0);
    double limit = DRIFT / camera.fx() + TIMES_USUAL * usual;
    IntPredicate strays = id -> next.getOrDefault(id, new Drift(Vec3.ZERO, 1)).perFrame() > limit;
    boolean matters =
        flows.stream().mapToInt(Flow::id).filter(strays).count() > LEAST_SHARE * flows.size();
    strayed = matters ? strays : id -> false;
    return strayed;
  }

  /** The best of the models that pairs of corners give, refined on all that go with it. */
  private double[] majority(List<Flow> flows) {
    double brisk =
        Robust.quantile(flows.stream().mapToDouble(f -> f.step().norm()).toArray(), 0.75);
    double tolerance = TOLERANCE / camera.fx() + TOLERATED_SHARE * brisk;
    double[] best = new double[UNKNOWNS];
    double most = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int one = trial * flows.size() / TRIALS;
      int other = (one + (1 + trial % 5) * flows.size() / 7) % flows.size();
      double[] model = refined(new double[UNKNOWNS], List.of(flows.get(one), flows.get(other)), 1);
      double votes = 0;
      for (Flow flow : flows) {
        votes += flow.residual(model).norm() < tolerance ? 1 : 0;
      }
      if (votes > most) {
        most = votes;
        best = model;
      }
    }
    return refined(refined(best, flows, tolerance), flows, tolerance / 2);
  }

  /** One step of least squares, with Geman and McClure's weights of this width. */
  private static double[] refined(double[] model, List<Flow> flows, double width) {
    NormalEquations equations = new NormalEquations(UNKNOWNS);
    for (Flow flow : flows) {
      Vec3 residual = flow.residual(model);
      double share = 1 / (1 + residual.dot(residual) / (width * width));
      equations.add(flow.byU(), residual.x(), share * share);
      equations.add(flow.byV(), residual.y(), share * share);
    }
    double[] moved = equations.step(0).orElse(new double[UNKNOWNS]);
    for (int k = 0; k < UNKNOWNS; k++) {
      moved[k] += model[k];
    }
    return moved;
  }
}
