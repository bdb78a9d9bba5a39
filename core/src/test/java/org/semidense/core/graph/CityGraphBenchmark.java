package org.semidense.core.graph;

import java.util.List;
import java.util.Locale;
import org.semidense.core.lie.Sim3;

/**
 * Times one solve, in a cold JVM, of a drive through a city with 20,000 keyframes and 500 loops.
 */
public final class CityGraphBenchmark {
  private CityGraphBenchmark() {}

  public static void main(String[] arguments) {
    SimulatedDrive drive = SimulatedDrive.city(20_000, 500);
    long start = System.nanoTime();
    List<Sim3> solved = Sim3Graph.optimize(drive.drifted, drive.edges);
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%d keyframes, %d edges: %.2f s%ncost %.4g to %.0f (%d expected at the optimum)%n"
            + "worst position error %.1f to %.1f steps%n",
        solved.size(),
        drive.edges.size(),
        seconds,
        drive.cost(drive.drifted),
        drive.cost(solved),
        7 * (drive.edges.size() - solved.size() + 1),
        drive.worstError(drive.drifted),
        drive.worstError(solved));
  }
}
