package org.semidense.core.image;

/** An upright input image. Its arrays are row by row with no padding, and never change. */
public interface Picture {
  int width();

  int height();

  /** One unsigned byte a pixel, from 0 to 255. */
  byte[] grey();

  /**
   * Red, green and blue bytes. Asked of keyframes only, from any thread, so it may be made late.
   */
  byte[] rgb();
}
