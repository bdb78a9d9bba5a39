package org.semidense.formats.poses;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.NumberTable;
import org.semidense.trajectory.evaluation.Trajectory;

/** KITTI's times.txt: a stamp a line, for poses that have none. */
public record TimesFile(Path file, double[] stamps) {

  public static TimesFile read(Path file) {
    DoubleStream.Builder stamps = DoubleStream.builder();
    NumberTable.read(
        file,
        row -> {
          if (row.size() != 1) {
            throw row.error(
                "it has " + row.size() + " values, but a file of times has one a line.");
          }
          stamps.add(row.seconds(0));
        });
    return new TimesFile(file, stamps.build().toArray());
  }

  /** Gives the first stamps to the poses of the file called {@code name}, unless it has its own. */
  public Trajectory stamp(String name, Trajectory path) {
    if (path.timed()) {
      return path;
    }
    if (stamps.length < path.size()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has %d stamps, but %s has %d poses. Check that both are of one sequence.",
              file,
              stamps.length,
              name,
              path.size()));
    }
    return Trajectory.of(Arrays.copyOf(stamps, path.size()), path::pose);
  }
}
