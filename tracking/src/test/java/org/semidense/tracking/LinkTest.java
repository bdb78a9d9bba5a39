package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.KeyframeStore;
import org.semidense.core.store.MapVersion;
import org.semidense.core.testing.Scene;

class LinkTest {
  @Test
  void aReferenceThatWasWaitedForIsNotFollowedByAnOlderOne() throws Exception {
    KeyframeStore store =
        new KeyframeStore(
            new MapVersion(
                MapSnapshot.EMPTY, List.of(), Anchors.NONE, 0, Scene.ROWS, MotionPrior.NONE),
            false);
    Link link = new Link(store, job -> {});
    for (int id = 0; id < 3; id++) {
      link.send(new DepthJob.Rest());
      store.references().publish(Optional.of(Scene.reference(Scene.keyframe(id, Sim3.IDENTITY))));
    }

    assertThat(link.dueReference().map(Reference::keyframe)).contains(1);
    assertThat(link.newestReference().map(Reference::keyframe)).contains(2);
    assertThat(link.dueReference().map(Reference::keyframe)).contains(2);
  }
}
