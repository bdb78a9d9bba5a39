package org.semidense.formats.splat;

/** Interpolation in a table that is stored row by row. */
final class Bilinear {
  private Bilinear() {}

  /** The place must lie before the last column and the last row. */
  static double at(double[] table, int columns, double column, double row) {
    int at = ((int) row) * columns + (int) column;
    double right = column - (int) column;
    double upper = table[at] + right * (table[at + 1] - table[at]);
    double lower = table[at + columns] + right * (table[at + columns + 1] - table[at + columns]);
    return upper + (row - (int) row) * (lower - upper);
  }
}
