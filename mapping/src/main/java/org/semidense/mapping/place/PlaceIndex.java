package org.semidense.mapping.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keyframes that look like a view. It needs no vocabulary: each feature looks up its near
 * twins in a forest that grows with the map, and votes for their keyframes. For one thread at a
 * time.
 */
public final class PlaceIndex {

  /** The largest Hamming distance that earns a vote. */
  private static final int FARTHEST = 48;

  /** How many of the keyframes with the most votes have their matches checked, at least. */
  private static final int SHORTLIST = 12;

  /** How many matches of a plausible keyframe agree with their neighbours. */
  private static final int LEAST_COHERENT = 6;

  private final List<@Nullable PlaceFeatures> keyframes = new ArrayList<>();

  /** One for each word of the descriptor, so that they miss independently. */
  private final List<BitTree> trees =
      Stream.generate(BitTree::new).limit(Descriptors.WORDS).toList();

  /** Adds a keyframe. Ids may come in any order, each once. */
  public void add(int keyframe, PlaceFeatures f) {
    while (keyframes.size() <= keyframe) {
      keyframes.add(null);
    }
    if (keyframes.get(keyframe) != null) {
      throw new IllegalArgumentException("Keyframe " + keyframe + " is in the index already");
    }
    keyframes.set(keyframe, f);
    for (int word = 0; word < Descriptors.WORDS; word++) {
      for (int feature = 0; feature < f.size(); feature++) {
        trees.get(word).add(f.word(feature, word), keyframe * PlaceFeatures.MOST + feature);
      }
    }
  }

  /** The features that a keyframe was added with. */
  public PlaceFeatures features(int keyframe) {
    PlaceFeatures features = keyframe < keyframes.size() ? keyframes.get(keyframe) : null;
    if (features == null) {
      throw new IllegalArgumentException("Keyframe " + keyframe + " is not in the index");
    }
    return features;
  }

  /** Best first, and only plausible ones, so usually empty in a new place. */
  public List<Integer> candidates(PlaceFeatures query, IntPredicate allowed, int most) {
    Map<Integer, Ballot> ballots = new HashMap<>();
    int[] found = new int[BitTree.LEAF];
    for (int feature = 0; feature < query.size(); feature++) {
      vote(query, feature, found, ballots);
    }
    List<Ballot> shortlist =
        ballots.values().stream()
            .filter(ballot -> ballot.matches.size() >= LEAST_COHERENT)
            .filter(ballot -> allowed.test(ballot.keyframe))
            .sorted(
                Comparator.<Ballot>comparingDouble(ballot -> -ballot.votes)
                    .thenComparingInt(ballot -> ballot.keyframe))
            .limit(Math.max(SHORTLIST, most))
            .toList();
    for (Ballot ballot : shortlist) {
      ballot.coherent =
          Matches.coherent(ballot.matches, features(ballot.keyframe), query, 2).size();
    }
    return shortlist.stream()
        .filter(ballot -> ballot.coherent >= LEAST_COHERENT)
        .sorted(Comparator.comparingInt(ballot -> -ballot.coherent))
        .limit(most)
        .map(ballot -> ballot.keyframe)
        .toList();
  }

  /** One vote for each keyframe with a twin: more for a close twin, less if many keyframes have. */
  private void vote(PlaceFeatures query, int feature, int[] found, Map<Integer, Ballot> ballots) {
    List<Ballot> voted = new ArrayList<>();
    for (int word = 0; word < Descriptors.WORDS; word++) {
      int count = trees.get(word).find(query.word(feature, word), found);
      for (int k = 0; k < count; k++) {
        int keyframe = found[k] / PlaceFeatures.MOST;
        int twin = found[k] % PlaceFeatures.MOST;
        int distance =
            Descriptors.distance(
                features(keyframe).descriptors(), twin, query.descriptors(), feature);
        if (distance <= FARTHEST) {
          Ballot ballot = ballots.computeIfAbsent(keyframe, Ballot::new);
          if (ballot.offer(twin, feature, distance)) {
            voted.add(ballot);
          }
        }
      }
    }
    for (Ballot ballot : voted) {
      ballot.votes += (FARTHEST + 1 - ballot.lastDistance) / Math.sqrt(voted.size());
    }
  }

  /** What one query has found in one keyframe. */
  private static final class Ballot {
    final int keyframe;
    final List<Match> matches = new ArrayList<>();
    int lastDistance;
    double votes;
    int coherent;

    Ballot(int keyframe) {
      this.keyframe = keyframe;
    }

    /** Keeps the closest twin of each query feature, and tells whether this is its first. */
    boolean offer(int twin, int feature, int distance) {
      int last = matches.size() - 1;
      boolean first = last < 0 || matches.get(last).seen() != feature;
      if (first) {
        matches.add(new Match(twin, feature));
        lastDistance = distance;
      } else if (distance < lastDistance) {
        matches.set(last, new Match(twin, feature));
        lastDistance = distance;
      }
      return first;
    }
  }
}
