package org.semidense.depth;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import org.semidense.core.image.Lanes;
import org.semidense.core.map.DepthMap;

/**
 * Judges each belief by its neighbours: smooths it with those that agree, so that no depth edge is
 * crossed, drops it if most disagree, and fills a hole where they agree with each other.
 */
final class Regulariser {
  private static final int RADIUS = 2;

  /** Neighbours on one surface may differ by this share of their inverse depth, squared. */
  private static final float SLANT = 0.02f * 0.02f;

  /** A hole that searches have failed at this often stays one. */
  private static final int HOPELESS = -2;

  /** Votes are counted in one sum with the agreeing neighbours, as multiples of this. */
  private static final int VOTE = 32;

  /** From {@code WIDTH - n} on, n ones and then zeros. */
  private static final float[] ONES_THEN_ZEROS = new float[3 * WIDTH];

  static {
    Arrays.fill(ONES_THEN_ZEROS, 0, WIDTH, 1);
  }

  /** The low bits of a rank. */
  private static final int ENTRIES = (1 << 22) - 1;

  private final Beliefs beliefs;

  // The beliefs as they were before this pass, with room for a vector at the last.
  private final float[] means;
  private final float[] variances;
  private final float[] weights;

  /** {@code VOTE} times the support. */
  private final float[] voices;

  /** The support, above bits that tell the entry. */
  private final int[] ranks;

  /** For each vector of neighbours, its first entry and how many lanes count. */
  private final int[] spans = new int[4 * (2 * RADIUS + 1)];

  private final float[] lanes = new float[3 * WIDTH];
  private float weight;
  private float weighted;
  private int agreeing;
  private int votes;

  private Regulariser(Beliefs beliefs) {
    this.beliefs = beliefs;
    means = Arrays.copyOf(beliefs.mean, beliefs.size() + 2 * WIDTH);
    variances = Arrays.copyOf(beliefs.variance, means.length);
    weights = new float[means.length];
    voices = new float[means.length];
    ranks = new int[means.length];
    for (int entry = 0; entry < beliefs.size(); entry++) {
      weights[entry] = beliefs.holds(entry) ? 1 / variances[entry] : 0;
      voices[entry] = VOTE * beliefs.support[entry];
      ranks[entry] = beliefs.support[entry] * (ENTRIES + 1) + ENTRIES - entry;
    }
  }

  /**
   * Removes outliers and fills holes in {@code beliefs}, whose means stay raw; the map is smooth.
   */
  static DepthMap apply(Beliefs beliefs) {
    Regulariser regulariser = new Regulariser(beliefs);
    DepthMap.Builder map = new DepthMap.Builder(beliefs.size());
    for (int entry = 0; entry < beliefs.size(); entry++) {
      regulariser.judge(entry, map);
    }
    return map.build();
  }

  private void judge(int entry, DepthMap.Builder map) {
    boolean held = beliefs.holds(entry);
    int model = held ? entry : beliefs.support[entry] > HOPELESS ? bestNeighbour(entry) : -1;
    if (model < 0) {
      return;
    }
    poll(entry, model);
    if (held && (votes < 0 || (agreeing < 2 && beliefs.support[entry] < 2))) {
      beliefs.forget(entry);
      weights[entry] = 0;
      ranks[entry] = 0;
    } else if (held) {
      int support =
          agreeing < 3
              ? Math.min(beliefs.support[entry], DepthMap.RELIABLE_SUPPORT - 1)
              : beliefs.support[entry];
      map.add(beliefs.pixels[entry], weighted / weight, beliefs.variance[entry], support);
    } else if (agreeing >= 2 && votes > 2) {
      float mean = weighted / weight;
      beliefs.set(entry, mean, 2 * agreeing / weight + 4 * SLANT * mean * mean, 0);
      map.add(beliefs.pixels[entry], mean, beliefs.variance[entry], 0);
    }
  }

  /** Sums up the beliefs around an entry that agree with {@code model}'s, and takes their vote. */
  private void poll(int entry, int model) {
    int width = beliefs.image.width();
    int count = 0;
    for (int row = beliefs.pixels[entry] - RADIUS * width, i = 0;
        i <= 2 * RADIUS;
        row += width, i++) {
      int first = beliefs.firstFrom(row - RADIUS);
      int length = beliefs.count(row - RADIUS, 2 * RADIUS + 1);
      for (int done = 0; done <= 2 * RADIUS; done += WIDTH) {
        spans[count++] = first + done;
        spans[count++] = Math.min(WIDTH, length - done);
      }
    }
    float mean = beliefs.mean[model];
    sum(count, mean, beliefs.variance[model] + SLANT * mean * mean);
    weight = Lanes.sum(lanes, 0);
    weighted = Lanes.sum(lanes, WIDTH);
    int tally = (int) Lanes.sum(lanes, 2 * WIDTH);
    agreeing = Math.floorMod(tally, VOTE);
    votes = Math.floorDiv(tally, VOTE);
  }

  /**
   * No branches: neither how many neighbours a row has, nor whether they agree, can be predicted.
   */
  private void sum(int count, float mean, float tolerance) {
    FloatVector weightSum = FloatVector.zero(FLOATS);
    FloatVector meanSum = weightSum;
    FloatVector tally = weightSum;
    for (int i = 0; i < count; i += 2) {
      int at = spans[i];
      FloatVector theirs = load(means, at);
      FloatVector share = load(weights, at).mul(load(ONES_THEN_ZEROS, WIDTH - spans[i + 1]));
      FloatVector difference = theirs.sub(mean);
      FloatVector room = load(variances, at).add(tolerance).mul(2).sub(difference.mul(difference));
      FloatVector holds = isPositive(share);
      FloatVector agrees = isPositive(room);
      weightSum = weightSum.add(share.mul(agrees));
      meanSum = meanSum.add(share.mul(agrees).mul(theirs));
      tally = tally.add(agrees.add(agrees).sub(1).mul(load(voices, at)).add(agrees).mul(holds));
    }
    weightSum.intoArray(lanes, 0);
    meanSum.intoArray(lanes, WIDTH);
    tally.intoArray(lanes, 2 * WIDTH);
  }

  /** 1 or 0. */
  private static FloatVector isPositive(FloatVector value) {
    return FloatVector.zero(FLOATS)
        .blend(FloatVector.broadcast(FLOATS, 1f), value.compare(VectorOperators.GT, 0f));
  }

  private static FloatVector load(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }

  /** The nearby entry with the most support, or -1 if none has been observed. */
  private int bestNeighbour(int entry) {
    int width = beliefs.image.width();
    int best = 0;
    for (int row = beliefs.pixels[entry] - RADIUS * width, i = 0;
        i <= 2 * RADIUS;
        row += width, i++) {
      int first = beliefs.firstFrom(row - RADIUS);
      int length = beliefs.count(row - RADIUS, 2 * RADIUS + 1);
      for (int k = 0; k <= 2 * RADIUS; k++) {
        best = Math.max(best, ranks[first + k] & ((k - length) >> 31));
      }
    }
    return best > ENTRIES ? ENTRIES - (best & ENTRIES) : -1;
  }
}
