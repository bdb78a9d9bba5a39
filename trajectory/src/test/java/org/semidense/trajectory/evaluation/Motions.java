package org.semidense.trajectory.evaluation;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

/** Made-up motions, as functions of time, and devices that record them. */
final class Motions {
  private Motions() {}

  /** Hand-held: turns about every axis and moves about a metre, and never repeats. */
  static DoubleFunction<SE3> wandering(Random random) {
    DoubleFunction<Vec3> turn = waves(random, 0.35);
    DoubleFunction<Vec3> place = waves(random, 0.4);
    return t -> new SE3(SO3.exp(turn.apply(t)), place.apply(t));
  }

  /** A smooth vector: each component is the sum of three waves of this amplitude. */
  static DoubleFunction<Vec3> waves(Random random, double amplitude) {
    double[] rates = random.doubles(9, 0.3, 2.5).toArray();
    double[] phases = random.doubles(9, 0, 2 * Math.PI).toArray();
    return t -> {
      double[] sums = new double[3];
      for (int i = 0; i < 9; i++) {
        sums[i % 3] += amplitude * Math.sin(rates[i] * t + phases[i]);
      }
      return Vec3.of(sums, 0);
    };
  }

  /** A car on level ground, which turns about z alone. */
  static SE3 driving(double t) {
    double heading = Math.atan2(6 * Math.cos(0.3 * t), 5 + 2 * Math.cos(0.5 * t));
    return new SE3(
        SO3.exp(0, 0, heading), new Vec3(5 * t + 4 * Math.sin(0.5 * t), 20 * Math.sin(0.3 * t), 0));
  }

  static Trajectory sample(DoubleFunction<SE3> motion, double start, double rate, int count) {
    double[] stamps = IntStream.range(0, count).mapToDouble(i -> start + i / rate).toArray();
    return Trajectory.of(stamps, i -> motion.apply(stamps[i]));
  }

  static Vec3 gaussian(Random random, double sigma) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(sigma);
  }

  static SE3 anyPose(Random random, double reach) {
    return new SE3(SO3.exp(gaussian(random, 2)), gaussian(random, reach));
  }

  /** With 2 mm and 0.1 degrees of noise along each axis. */
  static Trajectory noisy(Trajectory path, Random random) {
    return path.map(
        pose ->
            pose.times(
                new SE3(SO3.exp(gaussian(random, Math.toRadians(0.1))), gaussian(random, 0.002))));
  }

  /** A second device on the same rig, with its own world, scale and clock. */
  record Device(Sim3 world, SE3 body, double offset) {
    static Device any(Random random, double offset) {
      double scale = Math.exp(random.nextDouble(-2, 2));
      return new Device(
          anyPose(random, 5).toSim3().times(Sim3.scaling(scale)), anyPose(random, 0.2), offset);
    }

    Trajectory records(Trajectory truth, Random noise) {
      return noisy(truth.map(pose -> pose.times(body)), noise)
          .transformed(world.inverse())
          .shifted(-offset);
    }
  }
}
