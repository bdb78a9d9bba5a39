package org.semidense.core.image;

/** Two pyramids that take turns, for a reader that needs only each frame and the one before. */
public final class PyramidPair {
  private Pyramid newer;
  private Pyramid older;

  public PyramidPair(int width, int height) {
    newer = Pyramid.blank(width, height);
    older = Pyramid.blank(width, height);
  }

  /** The one that was not given last, to be overwritten. */
  public Pyramid next() {
    Pyramid given = older;
    older = newer;
    newer = given;
    return given;
  }
}
