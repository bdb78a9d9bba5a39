package org.semidense.app.chessboard;

import org.semidense.formats.BadInputException;

/**
 * A chessboard, by its inner corners.
 *
 * @param square the side of a square, in metres
 */
public record Board(int columns, int rows, double square) {
  private static final int MIN_CORNERS = 3;

  public Board {
    if (columns < MIN_CORNERS || rows < MIN_CORNERS) {
      throw new BadInputException(
          "--board is " + columns + "x" + rows + ". Use a board of at least 3x3 inner corners.");
    } else if (!(square > 0 && Double.isFinite(square))) {
      throw new BadInputException("--square is " + square + ". Give metres, such as 0.025.");
    }
  }

  /** From a size such as 9x6. */
  public static Board parse(String size, double square) {
    if (!size.matches("\\d{1,2}[xX]\\d{1,2}")) {
      throw new BadInputException(
          "--board is " + size + ". Count the inner corners along each side, as in 9x6.");
    }
    String[] counts = size.split("[xX]", -1);
    return new Board(Integer.parseInt(counts[0]), Integer.parseInt(counts[1]), square);
  }
}
