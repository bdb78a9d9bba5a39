package org.semidense.depth;

import java.util.Arrays;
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
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.View;
import org.semidense.core.testing.Scene;

/** The epipolar search around a belief, in nanoseconds a pixel. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SearchBenchmark.PIXELS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class SearchBenchmark {
  static final int PIXELS = 8000;

  private final Keyframe keyframe = Scene.keyframe(0, Sim3.IDENTITY);
  private final Beliefs beliefs =
      Beliefs.of(Scene.CAMERA, keyframe.image().pyramid().levels(), keyframe.depth(), new int[0]);
  private final float[] truth = beliefs.mean.clone();
  private final SE3 pose = SE3.exp(0.15, 0.1, 0.02, 0.02, -0.04, 0);
  private final View view =
      new View(new Pyramid(Scene.view(pose.inverse())).levels(), pose, Brightness.SAME, Twist.ZERO);

  @Benchmark
  public Object search() {
    System.arraycopy(truth, 0, beliefs.mean, 0, PIXELS);
    Arrays.fill(beliefs.variance, 0, PIXELS, 4e-4f);
    Arrays.fill(beliefs.support, 0, PIXELS, 3);
    new EpipolarSearch(
            beliefs,
            view,
            new Warp(Scene.CAMERA, Twist.ZERO, Scene.CAMERA, Twist.ZERO, pose, Scene.ROWS),
            EpipolarSearch.Purpose.CONFIRM)
        .run(0, PIXELS);
    return beliefs;
  }
}
