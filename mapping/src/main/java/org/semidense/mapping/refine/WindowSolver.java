package org.semidense.mapping.refine;

/** Solves and commits a window's problem. Another sensor may add its unknowns and factors first. */
@FunctionalInterface
public interface WindowSolver {
  WindowSolver IMAGES_ALONE =
      (window, mostSteps, tolerance) ->
          new BundleAdjustment(window).run(mostSteps, tolerance).commit();

  void solve(BundleProblem window, int mostSteps, double tolerance);
}
