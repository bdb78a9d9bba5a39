package org.semidense.tracking.mask;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Pyramid;
import org.semidense.tracking.mask.Persistence.Likeness;

/**
 * Learns, as frames arrive, what keeps its place in the picture while the scene flows: a bonnet, a
 * caption, a reflection. Such things look infinitely far away and deny every turn. It needs no
 * poses, since they could not be trusted before it has done its work.
 */
public final class FixedParts {
  /** Larger frames are looked at halved, so that a trembling mount does not show. */
  private static final int MOST_PIXELS = 130_000;

  /** Seconds between looks. The first views come quickly, as the start waits for them. */
  private static final double FIRST_STEP = 0.09;

  private static final double STEP = 0.29;
  private static final int LEAST_VIEWS = 5;

  /** Shares of the cells. Less fixed detail does no harm, and less texture shows no motion. */
  private static final double LEAST_DETAIL = 0.005;

  private static final double LEAST_TEXTURE = 0.05;

  /** The share of the texture that must have changed on a side of the picture. */
  private static final double LEAST_CHANGE = 0.35;

  /** Shares of the width and height about the centre. What a vehicle heads for stays put there. */
  private static final double AHEAD_WIDTH = 0.6;

  private static final double AHEAD_HEIGHT = 0.3;

  private final int level;
  private final Persistence persistence;
  private CellMask mask = CellMask.NONE;
  private double due = Double.NEGATIVE_INFINITY;

  /** For frames of this camera's size. */
  public FixedParts(Pinhole camera) {
    level = camera.pixels() > MOST_PIXELS ? 1 : 0;
    persistence = new Persistence(camera.width() >> level, camera.height() >> level);
  }

  /** Takes the next frame, before anything is hidden in it. */
  public void learn(double timestamp, Pyramid frame) {
    if (timestamp < due) {
      return;
    }
    due = timestamp + (persistence.views() < LEAST_VIEWS ? FIRST_STEP : STEP);
    if (hasFlowed(persistence.offer(frame.level(level)))) {
      Likeness[] cells = persistence.accept();
      mask = persistence.views() < LEAST_VIEWS ? CellMask.NONE : maskOf(cells);
    }
  }

  /** Makes what is known to be fixed NaN. */
  public void hideIn(Pyramid frame) {
    mask.hideIn(frame);
  }

  CellMask mask() {
    return mask;
  }

  /** Of the picture, at present. */
  public double share() {
    return mask.share();
  }

  /**
   * The scene is what reaches the left, the right and the top. A crowd before a tripod does not,
   * nor does an object on a turntable.
   */
  private boolean hasFlowed(Likeness[] cells) {
    int columns = persistence.columns;
    int[] textured =
        IntStream.range(0, cells.length).filter(i -> cells[i] != Likeness.BLANK).toArray();
    return textured.length > LEAST_TEXTURE * cells.length
        && hasChanged(cells, textured, i -> i % columns)
        && hasChanged(cells, textured, i -> columns - 1 - i % columns)
        && hasChanged(cells, textured, i -> i / columns);
  }

  /** Judges the third of the textured cells that is nearest to a border. */
  private boolean hasChanged(Likeness[] cells, int[] textured, IntUnaryOperator fromBorder) {
    int[] all = new int[Math.max(persistence.columns, persistence.rows)];
    int[] changed = new int[all.length];
    for (int cell : textured) {
      all[fromBorder.applyAsInt(cell)]++;
      changed[fromBorder.applyAsInt(cell)] += cells[cell] == Likeness.CHANGED ? 1 : 0;
    }
    int seen = 0;
    int seenChanged = 0;
    for (int i = 0; 3 * seen < textured.length; i++) {
      seen += all[i];
      seenChanged += changed[i];
    }
    return seenChanged > LEAST_CHANGE * seen;
  }

  /** Fixed detail, the edges that join it, a margin for a clock's digits, and a glossy bonnet. */
  private CellMask maskOf(Likeness[] cells) {
    int columns = persistence.columns;
    int rows = persistence.rows;
    BitSet details = new BitSet();
    BitSet same = new BitSet();
    for (int i = 0; i < cells.length; i++) {
      int row = i / columns;
      if (Math.abs(2 * (i % columns) + 1 - columns) > AHEAD_WIDTH * columns
          || Math.abs(2 * row + 1 - rows) > AHEAD_HEIGHT * rows) {
        details.set(i, cells[i] == Likeness.SAME_DETAIL);
        same.set(i, cells[i] == Likeness.SAME_DETAIL || cells[i] == Likeness.SAME_EDGE);
      }
    }
    if (details.cardinality() < LEAST_DETAIL * cells.length) {
      return CellMask.NONE;
    }
    return new CellMask(details, columns, rows, Persistence.CELL << level)
        .spreadOver(same)
        .widened()
        .filledBelow(2 * rows / 3, columns / 2);
  }
}
