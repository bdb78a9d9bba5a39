package org.semidense.core.corner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;

/** Follows well-spread corners through a video, and finds new ones as the old are lost. */
public final class CornerTracker {
  private static final int TOP_LEVEL = Pyramid.LEVELS - 1;

  /** New corners are sought when only this share is left of the count after the last search. */
  private static final double REFILL_SHARE = 0.88;

  /** They are also sought after this many frames, in case the view has gained texture. */
  private static final int REFILL_FRAMES = 10;

  private static final int NEIGHBOURS = 5;
  private static final int PARTS = 4;

  private static final class Corner {
    final int id;
    float[] pixel;

    /** The motion into the latest frame that the corner was found in. */
    float[] flow;

    @Nullable AnchorPatch anchor;

    Corner(int id, float[] pixel, float[] flow) {
      this.id = id;
      this.pixel = pixel;
      this.flow = flow;
    }
  }

  private final int cells;
  private final float leastRoundness;
  private final LucasKanade lucasKanade = new LucasKanade();
  private final float[] workspace = AnchorPatch.workspace();
  private List<Corner> corners = new ArrayList<>();
  private @Nullable Pyramid previous;
  private int nextId;
  private int countAfterRefill;
  private int framesSinceRefill;

  /** Keeps about one corner in each of {@code cells} cells. */
  public CornerTracker(int cells) {
    this(cells, 0);
  }

  /** The same with fewer on edges: see {@link CornerGrid}. */
  public CornerTracker(int cells, float leastRoundness) {
    this.cells = cells;
    this.leastRoundness = leastRoundness;
  }

  public TrackedCorners add(Pyramid frame) {
    if (previous != null && !corners.isEmpty()) {
      corners = follow(previous, frame);
    }
    previous = frame;
    if (corners.size() <= REFILL_SHARE * countAfterRefill || ++framesSinceRefill >= REFILL_FRAMES) {
      refill(frame);
    }
    int[] ids = new int[corners.size()];
    float[] u = new float[ids.length];
    float[] v = new float[ids.length];
    for (int i = 0; i < ids.length; i++) {
      Corner corner = corners.get(i);
      ids[i] = corner.id;
      u[i] = corner.pixel[0];
      v[i] = corner.pixel[1];
    }
    return new TrackedCorners(ids, u, v);
  }

  /** Predicts by a corner's own last motion, then the whole image's, then its neighbours'. */
  private List<Corner> follow(Pyramid from, Pyramid to) {
    List<Corner> found = new ArrayList<>();
    List<Corner> missing = new ArrayList<>();
    boolean[] close = new boolean[corners.size()];
    // Corners do not depend on each other here, so the result is the same on any number of cores.
    IntStream.range(0, PARTS)
        .parallel()
        .forEach(
            part -> {
              LucasKanade follower = new LucasKanade();
              float[] seen = AnchorPatch.workspace();
              for (int i = part; i < close.length; i += PARTS) {
                close[i] = followClosely(corners.get(i), from, to, follower, seen);
              }
            });
    for (int i = 0; i < close.length; i++) {
      (close[i] ? found : missing).add(corners.get(i));
    }
    int settled = found.size();
    missing = attempt(missing, from, to, corner -> corner.flow, TOP_LEVEL - 1, found);
    if (missing.size() > found.size()) {
      float[] shift = CoarseShift.between(from, to);
      missing = attempt(missing, from, to, corner -> shift, TOP_LEVEL, found);
    }
    if (found.size() >= NEIGHBOURS) {
      List<Corner> guides = List.copyOf(found);
      attempt(missing, from, to, corner -> flowNear(corner.pixel, guides), 1, found);
    }
    Image image = to.level(0);
    for (Corner corner : found.subList(settled, found.size())) {
      corner.pixel[0] += corner.flow[0];
      corner.pixel[1] += corner.flow[1];
      if (corner.anchor == null || !corner.anchor.correct(image, corner.pixel, workspace)) {
        corner.anchor = AnchorPatch.cut(image, corner.pixel[0], corner.pixel[1]);
      }
    }
    found.sort(Comparator.comparingInt(corner -> corner.id));
    return found;
  }

  /** Most corners go on as they went, and their anchors confirm it. Others are left as they are. */
  private static boolean followClosely(
      Corner corner, Pyramid from, Pyramid to, LucasKanade follower, float[] seen) {
    float[] flow = corner.flow.clone();
    if (corner.anchor == null
        || !follower.followClosely(from, to, corner.pixel[0], corner.pixel[1], flow)) {
      return false;
    }
    float[] pixel = {corner.pixel[0] + flow[0], corner.pixel[1] + flow[1]};
    if (!corner.anchor.correct(to.level(0), pixel, seen)) {
      return false;
    }
    corner.flow = flow;
    corner.pixel = pixel;
    return true;
  }

  /** Adds the corners that it can follow to {@code found}, and returns the rest. */
  private List<Corner> attempt(
      List<Corner> sought,
      Pyramid from,
      Pyramid to,
      Function<Corner, float[]> prediction,
      int topLevel,
      List<Corner> found) {
    List<Corner> missing = new ArrayList<>();
    for (Corner corner : sought) {
      float[] flow = prediction.apply(corner).clone();
      if (lucasKanade.follow(from, to, corner.pixel[0], corner.pixel[1], flow, topLevel)) {
        corner.flow = flow;
        found.add(corner);
      } else {
        missing.add(corner);
      }
    }
    return missing;
  }

  private void refill(Pyramid frame) {
    CornerGrid grid = new CornerGrid(frame, cells, leastRoundness);
    for (Corner corner : corners) {
      grid.occupy(corner.pixel[0], corner.pixel[1]);
    }
    List<Corner> guides = List.copyOf(corners);
    for (float[] pixel : grid.corners()) {
      if (corners.size() < 3 * cells / 2) {
        Corner corner = new Corner(nextId++, pixel, flowNear(pixel, guides));
        corner.anchor = AnchorPatch.cut(frame.level(0), pixel[0], pixel[1]);
        corners.add(corner);
      }
    }
    countAfterRefill = corners.size();
    framesSinceRefill = 0;
  }

  /** The median motion of the nearest guides, or none where there are too few. */
  private static float[] flowNear(float[] pixel, List<Corner> guides) {
    float[] distances = new float[NEIGHBOURS];
    float[] across = new float[NEIGHBOURS];
    float[] down = new float[NEIGHBOURS];
    Arrays.fill(distances, Float.MAX_VALUE);
    int farthest = 0;
    for (Corner guide : guides) {
      float distance = Math.abs(guide.pixel[0] - pixel[0]) + Math.abs(guide.pixel[1] - pixel[1]);
      if (distance < distances[farthest]) {
        distances[farthest] = distance;
        across[farthest] = guide.flow[0];
        down[farthest] = guide.flow[1];
        for (int i = 0; i < NEIGHBOURS; i++) {
          farthest = distances[i] > distances[farthest] ? i : farthest;
        }
      }
    }
    Arrays.sort(across);
    Arrays.sort(down);
    return new float[] {across[NEIGHBOURS / 2], down[NEIGHBOURS / 2]};
  }
}
