package org.semidense.mapping.place;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.feature.Descriptors;
import org.semidense.core.feature.Matches;
import org.semidense.core.feature.PlaceFeatures;

/**
 * Finds the keyframes that look like a view. It needs no vocabulary: each feature looks up its near
 * twins in a forest that grows with the map, and votes for their keyframes. For one thread at a
 * time.
 */
public final class PlaceIndex {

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
      trees.get(word).add(f.words(word), PlaceVotes.firstEntry(keyframe));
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
    PlaceVotes ballot = new PlaceVotes(query);
    for (int word = 0; word < Descriptors.WORDS; word++) {
      trees.get(word).find(query.words(word), ballot);
    }
    float[] votes = ballot.votes(keyframes.size());
    List<Candidate> plausible = new ArrayList<>();
    for (int keyframe : leaders(votes, allowed, Math.max(SHORTLIST, most))) {
      PlaceFeatures known = features(keyframe);
      int coherent = Matches.coherent(ballot.matches(keyframe, known), known, query).size();
      if (coherent >= LEAST_COHERENT) {
        plausible.add(new Candidate(keyframe, coherent));
      }
    }
    plausible.sort(Comparator.comparingInt(candidate -> -candidate.coherent()));
    return plausible.stream().limit(most).map(Candidate::keyframe).toList();
  }

  private record Candidate(int keyframe, int coherent) {}

  /** The allowed keyframes with the most votes, in falling order. */
  private static List<Integer> leaders(float[] votes, IntPredicate allowed, int count) {
    List<Integer> leaders = new ArrayList<>();
    for (int keyframe = 0; keyframe < votes.length; keyframe++) {
      int rank = leaders.size();
      while (rank > 0 && votes[keyframe] > votes[leaders.get(rank - 1)]) {
        rank--;
      }
      if (rank < count && votes[keyframe] > 0 && allowed.test(keyframe)) {
        leaders.add(rank, keyframe);
        if (leaders.size() > count) {
          leaders.remove(count);
        }
      }
    }
    return leaders;
  }
}
