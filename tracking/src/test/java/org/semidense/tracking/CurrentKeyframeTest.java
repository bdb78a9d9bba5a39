package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.KeyframeStore;
import org.semidense.core.store.MapVersion;
import org.semidense.core.testing.Scene;

/** The other two threads are played by this one, so a wait for a busy mapping would never end. */
@Timeout(120)
class CurrentKeyframeTest {
  private static final Keyframe FIRST = Scene.keyframe(0, Sim3.scaling(2.5));
  private static final Keyframe SECOND = Scene.keyframe(1, Sim3.scaling(2.5));
  private static final Reference NEXT = Scene.reference(SECOND);
  private static final FrameFit FIT =
      new FrameFitter(Scene.CAMERA)
          .confirm(
              Scene.reference(FIRST),
              Scene.frame(1, Scene.view(SE3.IDENTITY)),
              SE3.IDENTITY,
              Twist.ZERO)
          .orElseThrow();

  private final List<DepthJob> jobs = new ArrayList<>();
  private KeyframeStore store;
  private CurrentKeyframe current;
  private Reference working = FIT.reference();
  private double readoutFound;
  private boolean mappingBusy;
  private int mapped;

  @Test
  void aLiveCameraStaysWithTheOldKeyframeUntilACarefulOneIsAdjusted() throws Exception {
    start(true);
    mappingBusy = true;
    current.advance(FIT, true);
    for (int frame = 0; frame < 3; frame++) {
      assertThat(current.due().keyframe()).isEqualTo(FIRST.id());
      current.observe(FIT, false);
    }
    assertThat(count(DepthJob.Remeasure.class)).isZero();

    mappingBusy = false;
    current.observe(FIT, false);
    current.observe(FIT, false);

    assertThat(count(DepthJob.Remeasure.class)).isOne();
    assertThat(current.due().keyframe()).isEqualTo(NEXT.keyframe());
  }

  @Test
  void aCarefulKeyframeThatIsNeededAtOnceIsStillMeasuredAgain() throws Exception {
    start(true);
    current.advance(FIT, true);

    assertThat(current.newest().keyframe()).isEqualTo(NEXT.keyframe());
    current.newest();
    assertThat(count(DepthJob.Remeasure.class)).isOne();
  }

  @Test
  void aLiveCameraTakesUpANewReadoutOnceMappingIsFree() throws Exception {
    start(true);
    mappingBusy = true;
    current.observe(FIT, false);
    readoutFound = 0.03;
    map();
    current.advance(FIT, false);
    current.observe(FIT, false);
    current.due();
    current.observe(FIT, false);
    assertThat(current.readout()).isZero();
    assertThat(count(DepthJob.Rest.class)).isZero();

    mappingBusy = false;
    current.observe(FIT, false);

    assertThat(current.readout()).isEqualTo(0.03);
    assertThat(count(DepthJob.Rest.class)).isOne();
  }

  @Test
  void aFileTakesUpANewReadoutAFixedNumberOfJobsLater() throws Exception {
    start(false);
    readoutFound = 0.03;
    for (int i = 0; i < KeyframeStore.MAPPING_LAG + KeyframeStore.DEPTH_LAG; i++) {
      assertThat(current.readout()).isZero();
      current.observe(FIT, false);
    }

    assertThat(current.readout()).isEqualTo(0.03);
    assertThat(count(DepthJob.Rest.class)).isOne();
  }

  private void start(boolean live) throws InterruptedException {
    store = new KeyframeStore(version(), live);
    current = new CurrentKeyframe(new Link(store, this::work), new Lineage());
    current.resume(FIT, Twist.ZERO);
  }

  private void work(DepthJob job) {
    jobs.add(job);
    working = job instanceof DepthJob.Advance ? NEXT : working;
    store.references().publish(Optional.of(working));
    if (!mappingBusy) {
      map();
    }
  }

  private void map() {
    for (; mapped < jobs.size(); mapped++) {
      store.maps().publish(version());
    }
  }

  private MapVersion version() {
    List<Keyframe> keyframes = working == NEXT ? List.of(FIRST, SECOND) : List.of(FIRST);
    MapSnapshot map = new MapSnapshot(keyframes, List.of(), List.of());
    return new MapVersion(map, List.of(), Anchors.NONE, readoutFound, Scene.ROWS, MotionPrior.NONE);
  }

  private long count(Class<? extends DepthJob> kind) {
    return jobs.stream().filter(kind::isInstance).count();
  }
}
