package org.semidense.core.photometric;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.testing.Scene;

/** The tracking kernel beside its plain twin, and patch alignment, in nanoseconds a point. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.POINTS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  static final int POINTS = 3072;

  private final Pinhole camera = Pinhole.withFieldOfView(640, 480, 70);
  private final SE3 pose = SE3.exp(0.05, 0.01, 0.02, 0.005, -0.01, 0.01);
  private final Pyramid keyframe = new Pyramid(Scene.view(camera, SE3.IDENTITY));
  private final Pyramid frame = new Pyramid(Scene.view(camera, pose.inverse()));
  private final Warp warp = new Warp(camera, Twist.ZERO, camera, Twist.ZERO, pose, Scene.ROWS);
  private final PointSet points = Scene.blankPoints(POINTS);
  private final PhotometricKernel kernel = new PhotometricKernel();
  private final WarpedPoints seen = new WarpedPoints();
  private final PatchFinder finder = new PatchFinder();
  private final double[] gram = new double[81];

  public KernelBenchmark() {
    for (int i = 0; i < POINTS; i++) {
      Vec3 ray = camera.ray(column(i), row(i));
      points.x()[i] = (float) ray.x();
      points.y()[i] = (float) ray.y();
      points.inverseDepth()[i] = (float) (1 / Scene.depth(camera, SE3.IDENTITY, column(i), row(i)));
      points.variance()[i] = 1e-4f;
      points.intensity()[i] = keyframe.level(0).at(column(i), row(i));
    }
  }

  private static int column(int point) {
    return 32 + point % 64 * 9;
  }

  private static int row(int point) {
    return 24 + point / 64 * 9;
  }

  @Benchmark
  public double[] tracking() {
    seen.update(points, camera, frame.level(0), pose, Twist.ZERO, Scene.ROWS);
    kernel.linearise(points, seen, camera, pose.translation(), Brightness.SAME, gram);
    return gram;
  }

  @Benchmark
  public double[] trackingPlain() {
    return PlainKernel.linearise(points, camera, frame.level(0), pose, Brightness.SAME);
  }

  @Benchmark
  public int patch() {
    int found = 0;
    for (int i = 0; i < POINTS; i++) {
      warp.project(column(i), row(i), 1.03f * points.inverseDepth()[i]);
      found += finder.find(keyframe, column(i), row(i), frame, warp) ? 1 : 0;
    }
    return found;
  }
}
