package org.semidense.formats.poses;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.output.TumFiles;
import org.semidense.formats.text.NumberTable;
import org.semidense.trajectory.evaluation.Trajectory;

/** Reads TUM, KITTI, EuRoC and comma-separated trajectories, told apart by their content. */
public final class TrajectoryFiles {
  /** Rounding to four decimals, as in TUM's own files, stays below this and needs no note. */
  private static final double ROUNDING = 1e-3;

  /** Further than this from a rotation, the columns must mean something else. */
  private static final double NO_ROTATION = 0.1;

  /** Beyond this, a double has no room left for a position's or a stamp's fraction. */
  private static final double LARGEST = 1e12;

  private final Path file;
  private final Consumer<String> notes;
  private final DoubleStream.Builder stamps = DoubleStream.builder();
  private final DoubleStream.Builder poses = DoubleStream.builder();
  private final Oddity unsorted = new Oddity();
  private final Oddity inexact = new Oddity();
  private @Nullable TableLayout layout;
  private double lastStamp = Double.NEGATIVE_INFINITY;

  private TrajectoryFiles(Path file, Consumer<String> notes) {
    this.file = file;
    this.notes = notes;
  }

  /** At least one pose, sorted. What had to be mended or assumed is told to {@code notes}. */
  public static Trajectory read(Path file, Consumer<String> notes) {
    TrajectoryFiles reader = new TrajectoryFiles(file, notes);
    NumberTable.read(file, reader::add);
    return reader.finish();
  }

  /** In TUM's format. Poses without times are stamped with their index. */
  public static void write(Path file, Trajectory trajectory, SafeWriter writer) {
    writer.write(
        file,
        AtomicFiles.text(
            out -> {
              for (int i = 0; i < trajectory.size(); i++) {
                out.write(TumFiles.line(trajectory.stamp(i), trajectory.pose(i)));
              }
            }));
  }

  private void add(NumberTable.Row row) {
    if (layout == null) {
      layout = TableLayout.of(file, row, notes);
    }
    PoseColumns columns = layout.columns();
    if (columns != null) {
      double stamp = bounded(row, layout.seconds(row, columns.stamp()));
      unsorted.countIf(stamp < lastStamp, row);
      stamps.add(stamp);
      lastStamp = stamp;
    }
    for (double value : columns == null ? matrixPose(row) : quaternionPose(row, columns)) {
      poses.add(bounded(row, value));
    }
  }

  private static double bounded(NumberTable.Row row, double value) {
    if (Math.abs(value) > LARGEST) {
      throw row.error(value + " is too large for a time or a position. Mend or remove the line.");
    }
    return value;
  }

  private double[] quaternionPose(NumberTable.Row row, PoseColumns columns) {
    double[] v = columns.pose(row);
    double length = Math.sqrt(v[3] * v[3] + v[4] * v[4] + v[5] * v[5] + v[6] * v[6]);
    if (Math.abs(length - 1) > NO_ROTATION) {
      throw row.error(
          String.format(
              Locale.ROOT,
              "the quaternion's length is %.3g, not 1. Check that the columns are"
                  + " t x y z qx qy qz qw, or remove the line.",
              length));
    }
    inexact.countIf(Math.abs(length - 1) > ROUNDING, row);
    return v;
  }

  private double[] matrixPose(NumberTable.Row row) {
    Vec3 a = new Vec3(row.number(0), row.number(1), row.number(2));
    Vec3 b = new Vec3(row.number(4), row.number(5), row.number(6));
    Vec3 c = new Vec3(row.number(8), row.number(9), row.number(10));
    double fault = Math.max(a.cross(b).distanceTo(c), b.cross(c).distanceTo(a));
    fault = Math.max(fault, Math.abs(a.norm() - 1) + Math.abs(b.norm() - 1));
    if (!(fault <= NO_ROTATION)) {
      throw row.error(
          "12 values are read as KITTI's 3x4 matrix, row by row, but these hold no rotation."
              + " Mend the line, or name the columns t x y z qx qy qz qw in a first line.");
    }
    inexact.countIf(fault > ROUNDING, row);
    SO3 q = SO3.fromMatrix(a.x(), a.y(), a.z(), b.x(), b.y(), b.z(), c.x(), c.y(), c.z());
    return new double[] {row.number(3), row.number(7), row.number(11), q.x(), q.y(), q.z(), q.w()};
  }

  private Trajectory finish() {
    if (layout == null) {
      throw new BadInputException(
          file + " holds no poses. Each line should be like: t x y z qx qy qz qw.");
    }
    double[] v = poses.build().toArray();
    IntFunction<SE3> poseAt =
        i ->
            new SE3(
                new SO3(v[7 * i + 3], v[7 * i + 4], v[7 * i + 5], v[7 * i + 6]), Vec3.of(v, 7 * i));
    inexact.report("rotations that are not quite unit were normalised");
    if (layout.columns() == null) {
      return Trajectory.untimed(v.length / 7, poseAt);
    }
    unsorted.report("stamps that go back in time were sorted");
    Trajectory trajectory = Trajectory.of(stamps.build().toArray(), poseAt);
    checkRepeats(trajectory);
    return trajectory;
  }

  private void checkRepeats(Trajectory trajectory) {
    int size = trajectory.size();
    long repeats =
        IntStream.range(1, size)
            .filter(i -> trajectory.stamp(i) == trajectory.stamp(i - 1))
            .count();
    if (4 * repeats > 3L * size) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has %d poses, but the number of different stamps is only %d. They were probably"
                  + " rounded, as spreadsheets do. Save them with all their digits.",
              file,
              size,
              size - repeats));
    }
    if (repeats > 0) {
      notes.accept(file + ": poses that repeat a stamp were kept (" + repeats + ").");
    }
  }

  /** Counts the rows with one kind of flaw, so that it takes one note. */
  private final class Oddity {
    private int count;
    private int firstLine;

    void countIf(boolean odd, NumberTable.Row row) {
      if (odd && count++ == 0) {
        firstLine = row.line();
      }
    }

    void report(String what) {
      if (count > 0) {
        notes.accept(file + ": " + what + " (" + count + ", first in line " + firstLine + ").");
      }
    }
  }
}
