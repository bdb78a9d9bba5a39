package org.semidense.core.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;

/** A true path, noisy edges along it, and the poses that chaining the odometry gives. */
final class SimulatedDrive {
  /** Of translation (in keyframe units), rotation and log scale, on each edge. */
  private static final double[] SIGMAS = {5e-3, 5e-3, 5e-3, 1e-3, 1e-3, 1e-3, 3e-3};

  private static final int STEPS_PER_BLOCK = 40;

  final List<Sim3> truth = new ArrayList<>(List.of(Sim3.IDENTITY));
  final List<Sim3> drifted = new ArrayList<>(List.of(Sim3.IDENTITY));
  final List<Edge> edges = new ArrayList<>();
  private final Random random = new Random(7);

  /** One lap in steps of length 1, whose odometry is off by {@code bias} on each step. */
  static SimulatedDrive lap(int keyframes, Sim3 bias) {
    SimulatedDrive drive = new SimulatedDrive();
    for (int i = 1; i < keyframes; i++) {
      drive.advance(2 * Math.PI / keyframes, bias);
    }
    drive.join(0, keyframes - 1, Edge.Kind.LOOP);
    return drive;
  }

  /**
   * Random turns through a square grid of streets. Each keyframe has an edge to the two before it,
   * and the loop edges are spread evenly over the returns to a crossing or to the middle of a
   * block.
   */
  static SimulatedDrive city(int keyframes, int loops) {
    SimulatedDrive drive = new SimulatedDrive();
    double halfWidth = STEPS_PER_BLOCK * Math.sqrt(keyframes / 400.0) + 1;
    Map<List<Long>, Integer> visits = new HashMap<>();
    List<int[]> returns = new ArrayList<>();
    for (int id = 1; id < keyframes; id++) {
      drive.advance(id % STEPS_PER_BLOCK == 0 ? drive.turnWithin(halfWidth) : 0, Sim3.IDENTITY);
      if (id > 1) {
        drive.join(id - 2, id, Edge.Kind.NEIGHBOUR);
      }
      if (id % (STEPS_PER_BLOCK / 2) == 0) {
        Vec3 place = drive.truth.get(id).translation();
        Integer earlier = visits.put(List.of(Math.round(place.x()), Math.round(place.z())), id);
        if (earlier != null) {
          returns.add(new int[] {earlier, id});
        }
      }
    }
    if (returns.size() < loops) {
      throw new IllegalArgumentException("The drive returns only " + returns.size() + " times");
    }
    for (int i = 0; i < loops; i++) {
      int[] pair = returns.get(i * returns.size() / loops);
      drive.join(pair[0], pair[1], Edge.Kind.LOOP);
    }
    return drive;
  }

  Edge join(int from, int to, Edge.Kind kind) {
    double[] noise = new double[7];
    Arrays.setAll(noise, i -> SIGMAS[i] * random.nextGaussian());
    Sim3 measured = truth.get(from).inverse().times(truth.get(to)).times(Sim3.exp(noise));
    edges.add(edge(from, to, kind, measured));
    return edges.get(edges.size() - 1);
  }

  static Edge edge(int from, int to, Edge.Kind kind, Sim3 measurement) {
    double[] information = new double[49];
    for (int i = 0; i < 7; i++) {
      information[8 * i] = 1 / (SIGMAS[i] * SIGMAS[i]);
    }
    return new Edge(from, to, kind, measurement, information, 0);
  }

  double cost(List<Sim3> poses) {
    return edges.stream()
        .mapToDouble(e -> e.residual(poses.get(e.from()), poses.get(e.to())))
        .sum();
  }

  double worstError(List<Sim3> poses) {
    return IntStream.range(0, poses.size())
        .mapToDouble(i -> poses.get(i).translation().distanceTo(truth.get(i).translation()))
        .max()
        .orElseThrow();
  }

  private double turnWithin(double halfWidth) {
    while (true) {
      double turn = (random.nextInt(3) - 1) * Math.PI / 2;
      Vec3 next =
          truth.get(truth.size() - 1).times(step(turn)).apply(new Vec3(0, 0, STEPS_PER_BLOCK));
      if (Math.max(Math.abs(next.x()), Math.abs(next.z())) < halfWidth) {
        return turn;
      }
    }
  }

  private void advance(double turn, Sim3 bias) {
    int last = truth.size() - 1;
    truth.add(truth.get(last).times(step(turn)));
    Sim3 measured = join(last, last + 1, Edge.Kind.ODOMETRY).measurement().times(bias);
    edges.set(edges.size() - 1, edge(last, last + 1, Edge.Kind.ODOMETRY, measured));
    drifted.add(drifted.get(last).times(measured));
  }

  private static Sim3 step(double turn) {
    return new Sim3(SO3.exp(0, turn, 0), new Vec3(0, 0, 1), 1);
  }
}
