package org.semidense.formats.imu;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the columns of t, wx, wy, wz, ax, ay and az by the names that loggers give them. */
final class ImuColumns {
  static final List<Integer> EUROC = List.of(0, 1, 2, 3, 4, 5, 6);

  private static final String RATE = "(w|w_.*|g|omega.*|.*gyr.*|.*angular_?velocity)[ ._]?";
  private static final String FORCE = "(a|a_.*|alpha.*|.*acc.*)[ ._]?";
  private static final String STAMP = "t|ts|.*time.*|.*stamp.*";
  private static final String ANY = "(.*[ ._-]|[agw]|gyro?|acc(el)?)?";
  private static final List<String> NAMES =
      List.of(STAMP, RATE + "x", RATE + "y", RATE + "z", FORCE + "x", FORCE + "y", FORCE + "z");

  private ImuColumns() {}

  /** Empty unless the header names all seven. */
  static Optional<List<Integer>> named(List<String> header) {
    return named(header, NAMES);
  }

  /** The columns of t, x, y and z. Empty unless the header names all four. */
  static Optional<List<Integer>> ofOneSensor(List<String> header) {
    return named(header, List.of(STAMP, ANY + "x", ANY + "y", ANY + "z"));
  }

  private static Optional<List<Integer>> named(List<String> header, List<String> patterns) {
    List<String> names = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    List<Integer> columns = new ArrayList<>();
    for (String pattern : patterns) {
      IntStream.range(0, header.size())
          .filter(i -> names.get(i).matches("(" + pattern + ")\\s*([\\[(].*)?"))
          .boxed()
          // ROS lists when a sample arrived, "time", before when it was measured, "stamp".
          .min(Comparator.comparing(i -> !names.get(i).contains("stamp")))
          .ifPresent(columns::add);
    }
    return columns.size() == patterns.size() ? Optional.of(columns) : Optional.empty();
  }
}
