package org.semidense.app.demo;

/** Random values that are functions of a seed and a place, so that no texture repeats. */
final class Noise {
  private Noise() {}

  static int hash(int seed, int i, int j) {
    int bits = seed * 0x9e3779b1 + i * 0x85ebca6b + j * 0xc2b2ae35;
    bits = (bits ^ (bits >>> 15)) * 0x2c1b3c6d;
    bits = (bits ^ (bits >>> 12)) * 0x297a2d39;
    return (bits ^ (bits >>> 15)) >>> 1;
  }

  /** From 0 to 1, unrelated from cell to cell. */
  static double uniform(int seed, int i, int j) {
    return hash(seed, i, j) * 0x1p-31;
  }

  /** From -1 to 1, with features about 1 across. */
  static double smooth(int seed, double x, double y) {
    int i = cell(x);
    int j = cell(y);
    double across = ease(x - i);
    double up = ease(y - j);
    double low = uniform(seed, i, j) * (1 - across) + uniform(seed, i + 1, j) * across;
    double high = uniform(seed, i, j + 1) * (1 - across) + uniform(seed, i + 1, j + 1) * across;
    return 2 * (low + (high - low) * up) - 1;
  }

  /** Like {@link #smooth}, with finer detail on top. */
  static double rough(int seed, double x, double y) {
    return 0.6 * smooth(seed, x, y) + 0.4 * smooth(seed + 1, 3.1 * x, 3.1 * y);
  }

  static int cell(double x) {
    return (int) Math.floor(x);
  }

  private static double ease(double x) {
    return x * x * (3 - 2 * x);
  }
}
