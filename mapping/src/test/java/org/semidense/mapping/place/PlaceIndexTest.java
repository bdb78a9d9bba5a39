package org.semidense.mapping.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Scene;

class PlaceIndexTest {
  private static final int VIEWS = 8;
  private static final PlaceIndex INDEX = new PlaceIndex();

  static {
    for (int view = VIEWS - 1; view >= 0; view--) {
      INDEX.add(10 * view, looking(view, Vec3.ZERO));
    }
  }

  private static PlaceFeatures looking(double view, Vec3 from) {
    SE3 pose = new SE3(SO3.exp(0, 2 * Math.PI * view / VIEWS, 0), from);
    return PlaceFeatures.of(new Pyramid(Scene.view(pose)), Scene.CAMERA);
  }

  @Test
  void ranksTheNearestViewFirst() {
    for (int view = 0; view < VIEWS; view++) {
      PlaceFeatures query = looking(view + 0.1, new Vec3(0.1, -0.1, 0.1));
      assertThat(INDEX.candidates(query, id -> true, 1)).containsExactly(10 * view);
    }
  }

  @Test
  void offersNothingWhenOnlyOtherPlacesAreAllowed() {
    assertThat(INDEX.candidates(looking(0, Vec3.ZERO), id -> id >= 20 && id <= 60, 5)).isEmpty();
  }

  @Test
  void bearsManyCopiesOfOneView() {
    PlaceIndex index = new PlaceIndex();
    for (int id = 0; id < 2 * BitTree.LEAF; id++) {
      index.add(id, INDEX.features(0));
    }
    index.add(100, INDEX.features(40));
    assertThat(index.candidates(INDEX.features(0), id -> true, 2)).containsExactly(0, 1);
    assertThat(index.candidates(INDEX.features(40), id -> true, 2)).containsExactly(100);
  }

  @Test
  void treeFindsEveryKeyThatItWasGiven() {
    long[] keys = new Random(1).longs(20_000).toArray();
    BitTree tree = new BitTree();
    tree.add(keys, 7);
    BitSet found = new BitSet();
    tree.find(
        keys,
        (sought, entry, distance) -> {
          if (entry == sought + 7 && distance == 0) {
            found.set(sought);
          }
        });
    assertThat(found.cardinality()).isEqualTo(keys.length);
  }
}
