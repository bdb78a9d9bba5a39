package org.semidense.app.eval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.text.Numbers;
import org.semidense.trajectory.evaluation.Trajectory;

/** A made-up path for tests of the files and commands around an evaluation. */
public final class SamplePaths {
  private SamplePaths() {}

  /** Turns about every axis and never repeats. The stamps start at 0. */
  public static Trajectory wandering(int poses, double rate) {
    double[] t = IntStream.range(0, poses).mapToDouble(i -> i / rate).toArray();
    return Trajectory.of(
        t,
        i ->
            new SE3(
                SO3.exp(
                    0.5 * Math.sin(1.1 * t[i]), 0.4 * Math.sin(1.7 * t[i]), Math.sin(0.47 * t[i])),
                new Vec3(Math.sin(0.9 * t[i]), Math.cos(0.53 * t[i]), 0.2 * Math.sin(2.3 * t[i]))));
  }

  public static Path writeKitti(Path file, Trajectory path) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      double[] r = path.rotation(i).matrix();
      Vec3 p = path.position(i);
      lines.add(
          Numbers.spaced(
              r[0], r[1], r[2], p.x(), r[3], r[4], r[5], p.y(), r[6], r[7], r[8], p.z()));
    }
    return Files.write(file, lines);
  }
}
