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
  private record Flow(int id, double x, double y, double du, double dv) {
    /** The flow across by each unknown: the turn about x, y and z, and the magnification. */
    double[] byU() {
      return new double[] {-x * y, 1 + x * x, -y, x};
    }

    double[] byV() {
      return new double[] {-1 - y * y, x * y, x, y};
    }

    double residualU(double[] model) {
      return outward(model) * x + model[1] - model[2] * y - du;
    }

    double residualV(double[] model) {
      return outward(model) * y - model[0] + model[2] * x - dv;
    }

    double squaredResidual(double[] model) {
      return squared(residualU(model), residualV(model));
    }

    private double outward(double[] model) {
      return model[3] + model[1] * x - model[0] * y;
    }
  }

  private record Drift(double u, double v, int frames) {
    static final Drift NONE = new Drift(0, 0, 0);

    Drift plus(Flow flow, double[] model) {
      return new Drift(u + flow.residualU(model), v + flow.residualV(model), frames + 1);
    }

    double perFrame() {
      return Math.sqrt(squared(u, v)) / Math.max(1, frames);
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
    int shared = after.sharedWith(before);
    for (int i = 0; i < shared; i++) {
      int was = before.indexOf(after.id(i));
      Vec3 from = camera.ray(before.u(was), before.v(was));
      Vec3 to = camera.ray(after.u(i), after.v(i));
      flows.add(new Flow(after.id(i), from.x(), from.y(), to.x() - from.x(), to.y() - from.y()));
    }
    if (flows.size() < LEAST_CORNERS) {
      return id -> false;
    }
    // A passer-by is stiffer than a scene with depth, and would win the vote in some steps.
    List<Flow> voters = flows.stream().filter(flow -> !strayed.test(flow.id())).toList();
    double[] model = majority(voters.size() < LEAST_CORNERS ? flows : voters);
    Map<Integer, Drift> next = new HashMap<>();
    for (Flow flow : flows) {
      next.put(flow.id(), drifts.getOrDefault(flow.id(), Drift.NONE).plus(flow, model));
    }
    drifts = next;
    double usual =
        Robust.quantile(next.values().stream().mapToDouble(Drift::perFrame).toArray(), 1 / 3.0);
    double limit = DRIFT / camera.fx() + TIMES_USUAL * usual;
    IntPredicate strays = id -> next.getOrDefault(id, Drift.NONE).perFrame() > limit;
    boolean matters =
        flows.stream().mapToInt(Flow::id).filter(strays).count() > LEAST_SHARE * flows.size();
    strayed = matters ? strays : id -> false;
    return strayed;
  }

  /** The best of the models that pairs of corners give, refined on all that go with it. */
  private double[] majority(List<Flow> flows) {
    double brisk =
        Math.sqrt(
            Robust.quantile(
                flows.stream().mapToDouble(f -> squared(f.du(), f.dv())).toArray(), 0.75));
    double tolerance = TOLERANCE / camera.fx() + TOLERATED_SHARE * brisk;
    double[] best = new double[UNKNOWNS];
    int most = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int one = trial * flows.size() / TRIALS;
      int other = (one + (1 + trial % 5) * flows.size() / 7) % flows.size();
      double[] model = refined(new double[UNKNOWNS], List.of(flows.get(one), flows.get(other)), 1);
      int votes = votes(model, flows, tolerance);
      if (votes > most) {
        most = votes;
        best = model;
      }
    }
    return refined(refined(best, flows, tolerance), flows, tolerance / 2);
  }

  private static int votes(double[] model, List<Flow> flows, double tolerance) {
    int votes = 0;
    for (Flow flow : flows) {
      votes += flow.squaredResidual(model) < tolerance * tolerance ? 1 : 0;
    }
    return votes;
  }

  private static double squared(double u, double v) {
    return u * u + v * v;
  }

  /** One step of least squares, with Geman and McClure's weights of this width. */
  private static double[] refined(double[] model, List<Flow> flows, double width) {
    NormalEquations equations = new NormalEquations(UNKNOWNS);
    for (Flow flow : flows) {
      double share = 1 / (1 + flow.squaredResidual(model) / (width * width));
      equations.add(flow.byU(), flow.residualU(model), share * share);
      equations.add(flow.byV(), flow.residualV(model), share * share);
    }
    double[] moved = equations.step(0).orElse(new double[UNKNOWNS]);
    for (int k = 0; k < UNKNOWNS; k++) {
      moved[k] += model[k];
    }
    return moved;
  }
}
