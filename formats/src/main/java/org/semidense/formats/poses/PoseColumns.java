package org.semidense.formats.poses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.semidense.formats.text.NumberTable;

/**
 * Where a table keeps a stamp, a position and a quaternion.
 *
 * @param indices the columns of t, x, y, z, qx, qy, qz, qw
 */
record PoseColumns(List<Integer> indices) {
  static final PoseColumns W_LAST = new PoseColumns(List.of(0, 1, 2, 3, 4, 5, 6, 7));
  static final PoseColumns W_FIRST = new PoseColumns(List.of(0, 1, 2, 3, 5, 6, 7, 4));

  private static final String POSITION = "(|t|p|p_.*|pos|.*position|trans|.*translation)[ ._]?";
  private static final String QUATERNION = "(q.*|.*orientation|rot|.*rotation)[ ._]?";
  private static final List<String> NAMES =
      List.of(
          "t|ts|t_[num]?s|sec|seconds|.*time.*|.*stamp.*",
          POSITION + "x",
          POSITION + "y",
          POSITION + "z",
          QUATERNION + "x",
          QUATERNION + "y",
          QUATERNION + "z",
          QUATERNION + "w");
  private static final Pattern UNIT = Pattern.compile("\\s*[\\[(].*");

  /** The columns that a header names, if it names all eight. */
  static Optional<PoseColumns> named(List<String> header) {
    List<String> names =
        header.stream()
            .map(name -> UNIT.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT))
            .toList();
    List<Integer> indices = new ArrayList<>();
    for (String pattern : NAMES) {
      IntStream.range(0, names.size())
          .filter(i -> names.get(i).matches(pattern))
          .boxed()
          // ROS lists when a pose arrived, "time", before when it was measured, "stamp".
          .min(Comparator.comparing(i -> !names.get(i).contains("stamp")))
          .ifPresent(indices::add);
    }
    return indices.size() == NAMES.size()
        ? Optional.of(new PoseColumns(indices))
        : Optional.empty();
  }

  int stamp() {
    return indices.get(0);
  }

  /** The numbers x, y, z, qx, qy, qz, qw of a row. */
  double[] pose(NumberTable.Row row) {
    double[] values = new double[7];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.number(indices.get(i + 1));
    }
    return values;
  }
}
