package org.semidense.mapping.loop;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.feature.PlaceMatcher;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.store.Frame;
import org.semidense.core.store.Relocaliser;
import org.semidense.mapping.place.PlaceIndex;

/** The appearance of every finished keyframe. Mapping adds to it, and a lost tracker asks it. */
public final class Places implements Relocaliser {
  private static final int CANDIDATES = 3;

  private final PlaceIndex index = new PlaceIndex();
  private final BitSet known = new BitSet();
  private final Pinhole camera;

  /** {@code camera} is the frames' working camera. */
  public Places(Pinhole camera) {
    this.camera = camera;
  }

  /** Adds a keyframe, unless it is there already. */
  public void add(Keyframe keyframe, Pyramid image) {
    if (!known.get(keyframe.id())) {
      known.set(keyframe.id());
      PlaceFeatures features = PlaceFeatures.of(image, keyframe.camera());
      synchronized (this) {
        index.add(keyframe.id(), features);
      }
    }
  }

  @Override
  public Optional<Guess> locate(Frame frame, MapSnapshot map) {
    PlaceFeatures features = PlaceFeatures.of(frame.pyramid(), camera.zoomed(frame.zoom()));
    synchronized (this) {
      for (int id : index.candidates(features, map::contains, CANDIDATES)) {
        Optional<SE3> pose =
            PlaceMatcher.frameFromKeyframe(map.keyframe(id).depth(), index.features(id), features);
        if (pose.isPresent()) {
          return Optional.of(new Guess(map.keyframe(id), pose.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** The allowed keyframes that look like one that was added, best first. */
  synchronized List<Integer> resembling(int keyframe, IntPredicate allowed) {
    return index.candidates(index.features(keyframe), allowed, CANDIDATES);
  }

  synchronized Optional<Sim3> queryFromCandidate(Keyframe query, Keyframe candidate) {
    return PlaceMatcher.queryFromCandidate(
        query, index.features(query.id()), candidate, index.features(candidate.id()));
  }
}
