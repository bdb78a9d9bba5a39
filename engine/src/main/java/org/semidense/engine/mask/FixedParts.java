package org.semidense.engine.mask;

import static org.semidense.engine.mask.Likeness.CELL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.core.image.Region;

/**
 * The parts of the picture that stay put while the scene moves: a bonnet, a caption, a logo. They
 * look infinitely far away and deny every turn, so a map that heeds them bends.
 *
 * @param cells of a grid, row by row
 * @param side of a cell, in input pixels
 */
public record FixedParts(BitSet cells, int columns, int rows, int side) implements Region {
  /** Frames are compared at about this size, at which a vibrating mount does not show. */
  private static final double PIXELS = 80_000;

  /** In seconds. The first step is short, since for most inputs it settles the matter. */
  private static final double FIRST_STEP = 0.15;

  private static final double STEP = 0.5;
  private static final double LONGEST_LOOK = 30;
  private static final int LEAST_VIEWS = 4;
  private static final int MOST_VIEWS = 16;

  /** Shares of the cells. Less fixed detail does no harm, and less texture shows no motion. */
  private static final double LEAST_DETAIL = 0.005;

  private static final double LEAST_TEXTURE = 0.05;

  /** Looks through the first seconds in which the camera moves. */
  public static Optional<Region> find(Supplier<@Nullable InputFrame> frames) {
    InputFrame frame = frames.get();
    if (frame == null) {
      return Optional.empty();
    }
    int block = blockFor(frame.picture());
    List<Image> views = new ArrayList<>(List.of(shrunken(frame.picture(), block)));
    double due = frame.timestamp() + FIRST_STEP;
    double end = frame.timestamp() + LONGEST_LOOK;
    while (views.size() < MOST_VIEWS && (frame = frames.get()) != null && frame.timestamp() < end) {
      if (frame.timestamp() < due) {
        continue;
      }
      due = frame.timestamp() + STEP;
      Image view = shrunken(frame.picture(), block);
      Likeness[] cells = Likeness.between(views.get(views.size() - 1), view);
      int textured = cells.length - count(cells, Likeness.BLANK);
      if (textured < LEAST_TEXTURE * cells.length) {
        views.set(views.size() - 1, view); // As in a fade from black.
      } else if (2 * count(cells, Likeness.CHANGED) > textured) {
        // Later on, a white caption may just be passing over a white wall.
        if (views.size() < LEAST_VIEWS
            && count(cells, Likeness.SAME_DETAIL) < LEAST_DETAIL * cells.length) {
          return Optional.empty();
        }
        views.add(view);
      }
    }
    return views.size() < LEAST_VIEWS ? Optional.empty() : in(views, block);
  }

  /** Compares views that are far apart, between which even a distant scene has moved. */
  private static Optional<Region> in(List<Image> views, int block) {
    int columns = views.get(0).width() / CELL;
    int rows = views.get(0).height() / CELL;
    int pairs = views.size() / 2;
    int[] same = new int[columns * rows];
    int[] detailed = new int[same.length];
    for (int pair = 0; pair < pairs; pair++) {
      Likeness[] cells = Likeness.between(views.get(pair), views.get(views.size() - pairs + pair));
      for (int i = 0; i < cells.length; i++) {
        detailed[i] += cells[i] == Likeness.SAME_DETAIL ? 1 : 0;
        same[i] += cells[i] == Likeness.SAME_DETAIL || cells[i] == Likeness.SAME_EDGE ? 1 : 0;
      }
    }
    BitSet details = mostly(detailed, pairs);
    if (details.cardinality() < LEAST_DETAIL * same.length) {
      return Optional.empty();
    }
    FixedParts found = new FixedParts(details, columns, rows, block * CELL);
    return Optional.of(found.spreadOver(mostly(same, pairs)).widened());
  }

  @Override
  public double share() {
    return (double) cells.cardinality() / (columns * rows);
  }

  /** The last cells stand for the rim beyond them too. */
  @Override
  public void clear(byte[] mask, int width, int height) {
    for (int y = 0; y < height; y++) {
      int row = Math.min(rows - 1, y / side);
      for (int column = 0; column < columns; column++) {
        if (cells.get(row * columns + column)) {
          int end = column == columns - 1 ? width : (column + 1) * side;
          Arrays.fill(mask, y * width + column * side, y * width + end, (byte) 0);
        }
      }
    }
  }

  /** With those of {@code edges} that lead to it, such as a bonnet's outline. */
  private FixedParts spreadOver(BitSet edges) {
    FixedParts reached = this;
    for (int before = 0; reached.cells.cardinality() > before; ) {
      before = reached.cells.cardinality();
      reached = reached.widened();
      reached.cells.and(edges);
    }
    return reached;
  }

  /** With the cells around it, which hold its fringes and a clock's changing digits. */
  private FixedParts widened() {
    BitSet wider = new BitSet();
    for (int i = cells.nextSetBit(0); i >= 0; i = cells.nextSetBit(i + 1)) {
      int column = i % columns;
      for (int row = Math.max(0, i / columns - 1); row < Math.min(rows, i / columns + 2); row++) {
        wider.set(
            row * columns + Math.max(0, column - 1), row * columns + Math.min(columns, column + 2));
      }
    }
    return new FixedParts(wider, columns, rows, side);
  }

  private static BitSet mostly(int[] votes, int pairs) {
    BitSet cells = new BitSet();
    for (int i = 0; i < votes.length; i++) {
      cells.set(i, 2 * votes[i] > pairs);
    }
    return cells;
  }

  private static int count(Likeness[] cells, Likeness kind) {
    int count = 0;
    for (Likeness cell : cells) {
      count += cell == kind ? 1 : 0;
    }
    return count;
  }

  private static int blockFor(Picture picture) {
    return (int) Math.max(1, Math.round(Math.sqrt(picture.grey().length / PIXELS)));
  }

  private static Image shrunken(Picture picture, int block) {
    return Image.ofBlockMeans(picture.width(), picture.height(), picture.grey(), block);
  }
}
