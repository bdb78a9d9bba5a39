package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

/**
 * World-from-body poses in the order of their stamps, which are seconds and may repeat. Stored
 * flat, at 64 bytes a pose.
 */
public final class Trajectory {
  private static final int STRIDE = 7;

  private final double[] stamps;
  private final double[] poses;
  private final boolean timed;

  private Trajectory(double[] stamps, double[] poses, boolean timed) {
    this.stamps = stamps;
    this.poses = poses;
    this.timed = timed;
  }

  /** Sorts by stamp. Poses with the same stamp keep their order. */
  public static Trajectory of(double[] stamps, IntFunction<SE3> poseAt) {
    if (IntStream.range(1, stamps.length).allMatch(i -> stamps[i - 1] <= stamps[i])) {
      return new Trajectory(stamps.clone(), flatten(stamps.length, poseAt), true);
    }
    int[] order =
        IntStream.range(0, stamps.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> stamps[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] sorted = Arrays.stream(order).mapToDouble(i -> stamps[i]).toArray();
    return new Trajectory(sorted, flatten(order.length, i -> poseAt.apply(order[i])), true);
  }

  public static Trajectory of(double[] stamps, List<SE3> poses) {
    return of(stamps, poses::get);
  }

  /** Poses that have no times, as in KITTI's files. Each one's stamp is its index. */
  public static Trajectory untimed(int size, IntFunction<SE3> poseAt) {
    double[] indices = IntStream.range(0, size).asDoubleStream().toArray();
    return new Trajectory(indices, flatten(size, poseAt), false);
  }

  private static double[] flatten(int size, IntFunction<SE3> poseAt) {
    double[] flat = new double[size * STRIDE];
    for (int i = 0, at = 0; i < size; i++) {
      SE3 pose = poseAt.apply(i);
      flat[at++] = pose.translation().x();
      flat[at++] = pose.translation().y();
      flat[at++] = pose.translation().z();
      flat[at++] = pose.rotation().x();
      flat[at++] = pose.rotation().y();
      flat[at++] = pose.rotation().z();
      flat[at++] = pose.rotation().w();
    }
    return flat;
  }

  public int size() {
    return stamps.length;
  }

  /** Whether the stamps are times, and not just the poses' indices. */
  public boolean timed() {
    return timed;
  }

  public double stamp(int index) {
    return stamps[index];
  }

  public double start() {
    return stamps[0];
  }

  public double end() {
    return stamps[stamps.length - 1];
  }

  public double duration() {
    return end() - start();
  }

  /** The median time from one stamp to the next different one, or 0 if there is none. */
  public double usualInterval() {
    double[] intervals =
        IntStream.range(1, size())
            .mapToDouble(i -> stamps[i] - stamps[i - 1])
            .filter(seconds -> seconds > 0)
            .toArray();
    return intervals.length == 0 ? 0 : ErrorStatistics.medianOf(intervals);
  }

  public Vec3 position(int index) {
    return Vec3.of(poses, index * STRIDE);
  }

  public SO3 rotation(int index) {
    int at = index * STRIDE + 3;
    return new SO3(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
  }

  public SE3 pose(int index) {
    return new SE3(rotation(index), position(index));
  }

  /** The index of the first stamp at or after {@code time}, or the size if there is none. */
  public int firstFrom(double time) {
    int low = 0;
    int high = stamps.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (stamps[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The index of the stamp nearest to {@code time}; of equally near ones, the first. */
  public int nearest(double time) {
    int after = firstFrom(time);
    if (after == 0 || (after < size() && stamps[after] - time < time - stamps[after - 1])) {
      return after;
    }
    boolean repeated = after > 1 && stamps[after - 2] == stamps[after - 1];
    return repeated ? firstFrom(stamps[after - 1]) : after - 1;
  }

  /** The distance travelled up to each pose. */
  public double[] distances() {
    double[] distances = new double[size()];
    for (int i = 1; i < distances.length; i++) {
      distances[i] = distances[i - 1] + position(i).distanceTo(position(i - 1));
    }
    return distances;
  }

  /** The same poses with {@code seconds} added to every stamp. */
  public Trajectory shifted(double seconds) {
    return new Trajectory(Arrays.stream(stamps).map(t -> t + seconds).toArray(), poses, timed);
  }

  /** The same poses with the stamps of another trajectory, which has as many. */
  public Trajectory stampedLike(Trajectory clock) {
    if (clock.size() != size()) {
      throw new IllegalArgumentException(size() + " poses for " + clock.size() + " stamps");
    }
    return new Trajectory(clock.stamps, poses, clock.timed);
  }

  /** The same stamps with every pose changed. */
  public Trajectory map(UnaryOperator<SE3> change) {
    return new Trajectory(stamps, flatten(size(), i -> change.apply(pose(i))), timed);
  }

  /** The same motion, told in another world's coordinates and units. */
  public Trajectory transformed(Sim3 otherWorldFromWorld) {
    return map(pose -> otherWorldFromWorld.times(pose).rigid());
  }

  /** The poses at these indices, which must not descend. */
  public Trajectory select(int[] indices) {
    double[] chosen = Arrays.stream(indices).mapToDouble(i -> stamps[i]).toArray();
    return new Trajectory(chosen, flatten(indices.length, i -> pose(indices[i])), timed);
  }
}
