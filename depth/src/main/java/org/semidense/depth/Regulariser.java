package org.semidense.depth;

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

  private final Beliefs beliefs;
  private final float[] weights;
  private float weight;
  private float weighted;
  private int agreeing;
  private int votes;

  private Regulariser(Beliefs beliefs) {
    this.beliefs = beliefs;
    weights = new float[beliefs.size()];
    for (int entry = 0; entry < weights.length; entry++) {
      weights[entry] = beliefs.holds(entry) ? 1 / beliefs.variance[entry] : 0;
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
    float mean = beliefs.mean[model];
    float tolerance = beliefs.variance[model] + SLANT * mean * mean;
    int width = beliefs.image.width();
    float sum = 0;
    float sumOfMeans = 0;
    int count = 0;
    int balance = 0;
    for (int row = beliefs.pixels[entry] - RADIUS * width, i = 0;
        i <= 2 * RADIUS;
        row += width, i++) {
      int end = beliefs.firstFrom(row + RADIUS + 1);
      for (int other = beliefs.firstFrom(row - RADIUS); other < end; other++) {
        float difference = beliefs.mean[other] - mean;
        // No branches: whether a neighbour agrees cannot be predicted.
        float room = 2 * (tolerance + beliefs.variance[other]) - difference * difference;
        int agrees = ~Float.floatToRawIntBits(room) >>> 31;
        int holds = -Float.floatToRawIntBits(weights[other]) >>> 31;
        sum += agrees * weights[other];
        sumOfMeans += agrees * weights[other] * beliefs.mean[other];
        count += agrees & holds;
        balance += (2 * agrees - 1) * holds * beliefs.support[other];
      }
    }
    weight = sum;
    weighted = sumOfMeans;
    agreeing = count;
    votes = balance;
  }

  /** The nearby entry with the most support, or -1 if none has been observed. */
  private int bestNeighbour(int entry) {
    int width = beliefs.image.width();
    int best = -1;
    int most = 0;
    for (int row = beliefs.pixels[entry] - 2 * width, i = 0; i < 5; row += width, i++) {
      int end = beliefs.firstFrom(row + 3);
      for (int other = beliefs.firstFrom(row - 2); other < end; other++) {
        if (beliefs.support[other] > most) {
          most = beliefs.support[other];
          best = other;
        }
      }
    }
    return best;
  }
}
