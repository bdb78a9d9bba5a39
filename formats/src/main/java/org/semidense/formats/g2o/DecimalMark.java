package org.semidense.formats.g2o;

/** Remembers which decimal mark a file uses. With both, a comma might group thousands. */
final class DecimalMark {
  private boolean point;
  private boolean comma;

  /** Whether the file still has only one mark, with this number. */
  boolean agreesWith(String number) {
    point |= number.indexOf('.') >= 0;
    comma |= number.indexOf(',') >= 0;
    return !(point && comma);
  }
}
