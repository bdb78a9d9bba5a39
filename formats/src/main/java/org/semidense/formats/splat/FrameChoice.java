package org.semidense.formats.splat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;

/**
 * Chooses sharp frames that are spread evenly over the change of view: the turn in radians, plus
 * the travel as a share of the scene's depth. So a pause gets few, and a quick turn many.
 */
final class FrameChoice {
  private static final int FEWEST = 50;
  private static final int MOST = 300;

  /** The change of view from one image to the next: about 3 degrees. */
  private static final double USUAL_CHANGE = 0.05;

  /** A jump across a gap has no frames to give, so it must not claim more than a quick step. */
  private static final double LARGEST_STEP = 0.2;

  /** What a frame at the end of its stretch loses against one in the middle. */
  private static final double OFF_CENTRE_LOSS = 0.2;

  private FrameChoice() {}

  /**
   * The chosen frames, in their order.
   *
   * @param merits how good an image each frame would make
   * @param asked how many to choose; if empty, as many as the change of view calls for
   */
  static List<PosedFrame> of(
      MapSnapshot map, List<PosedFrame> frames, double[] merits, OptionalInt asked) {
    double[] changes = changes(map, frames);
    double total = Arrays.stream(changes).max().orElse(0);
    int usual = Math.max(FEWEST, Math.min(MOST, (int) (total / USUAL_CHANGE)));
    int[] chosen = new int[Math.min(frames.size(), asked.orElse(usual))];
    int from = 0;
    for (int i = 0; i < chosen.length; i++) {
      int left = chosen.length - i;
      double end = changes[from] + (total - changes[from]) / left;
      int to = from + 1;
      while (to <= frames.size() - left && (changes[to] < end || left == 1)) {
        to++;
      }
      chosen[i] = best(merits, from, to);
      from = to;
    }
    return Arrays.stream(chosen).mapToObj(frames::get).toList();
  }

  /** The mean square of the Laplacian, which blur lowers, on a sample of the pixels. */
  static double sharpness(Picture picture) {
    byte[] grey = picture.grey();
    int width = picture.width();
    int step = 1 + (int) Math.sqrt(grey.length / 1e5);
    long sum = 0;
    for (int y = step; y < picture.height() - step; y += step) {
      for (int at = y * width + step; at < (y + 1) * width - step; at += step) {
        int across = (grey[at - step] & 0xff) + (grey[at + step] & 0xff);
        int down = (grey[at - step * width] & 0xff) + (grey[at + step * width] & 0xff);
        long laplacian = (long) across + down - 4L * (grey[at] & 0xff);
        sum += laplacian * laplacian;
      }
    }
    return (double) sum * step * step / grey.length;
  }

  /** From the first frame up to each. */
  private static double[] changes(MapSnapshot map, List<PosedFrame> frames) {
    double[] changes = new double[frames.size()];
    for (int i = 1; i < changes.length; i++) {
      SE3 step =
          map.worldFromFrame(frames.get(i - 1)).inverse().times(map.worldFromFrame(frames.get(i)));
      double depth = map.keyframe(frames.get(i).keyframe()).worldFromKeyframe().scale();
      double change = step.rotation().angle() + step.translation().norm() / depth;
      changes[i] = changes[i - 1] + Math.min(LARGEST_STEP, change);
    }
    return changes;
  }

  private static int best(double[] merits, int from, int to) {
    int best = from;
    double highest = -1;
    for (int i = from; i < to; i++) {
      double offCentre = (2.0 * i + 1 - from - to) / (to - from);
      double score = merits[i] * (1 - OFF_CENTRE_LOSS * offCentre * offCentre);
      if (score > highest) {
        best = i;
        highest = score;
      }
    }
    return best;
  }
}
