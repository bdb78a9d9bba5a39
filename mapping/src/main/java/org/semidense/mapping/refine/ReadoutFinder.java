package org.semidense.mapping.refine;

import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.motion.RowTimes;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.MapState;

/**
 * Finds the sensor's readout. Until it is known a rolling shutter bends the map, so the frames are
 * asked from the first keyframes on. Later the keyframes are, which is more exact.
 */
final class ReadoutFinder {
  /** At these counts of keyframes the whole map is refined with the readout. */
  private static final List<Integer> MILESTONES = List.of(8, 20);

  /** At these, the frames are asked again if they have shown none so far. */
  private static final List<Integer> SECOND_LOOKS = List.of(11, 15);

  /** The keyframes show a rolling shutter only if it explains this share of their cost. */
  private static final double LEAST_GAIN = 0.04;

  /** No sensor that rolls is read faster than this, in seconds. */
  private static final double LEAST_READOUT = 0.002;

  /** A larger map has had its chances to show one. */
  private static final int MOST_KEYFRAMES = 300;

  private static final SharedOptics READOUT = SharedOptics.readout(BundleSettings.DEFAULT);

  private final MapState map;
  private final FrameLog log;
  private final FramePoser poser;
  private final Pinhole camera;
  private int keyframes;

  /** A tall video with no rotation flag was often turned before it was saved. Decided once. */
  private boolean mayBeTurned;

  ReadoutFinder(MapState map, FrameLog log, FramePoser poser, Pinhole camera) {
    this.map = map;
    this.log = log;
    this.poser = poser;
    this.camera = camera;
    mayBeTurned = camera.height() > camera.width() && map.rows().perX() == 0;
  }

  void afterKeyframe() {
    keyframes++;
    if (keyframes < MILESTONES.get(0) || (!rolls() && SECOND_LOOKS.contains(keyframes))) {
      askFrames();
    } else if (MILESTONES.contains(keyframes) && (rolls() || askFrames() || askKeyframes())) {
      poser.updateAll();
      new BundleAdjustment(wholeMap().free(READOUT)).run(3, 2e-3).commit();
      dropIfTooShort();
    }
  }

  /** The last chance, before the whole map is refined at the end. */
  void afterInput() {
    if (!rolls() && keyframes < MOST_KEYFRAMES && !askFrames()) {
      askKeyframes();
    }
  }

  void dropIfTooShort() {
    if (rolls() && Math.abs(map.optics().readoutSeconds()) < LEAST_READOUT) {
      set(0);
    }
  }

  /** A first readout has to be clear; after that, the frames' word is taken as it is. */
  private boolean askFrames() {
    map.nodes().forEach(poser::updateMotion);
    ReadoutPoll poll = new ReadoutPoll(map, log, camera, map.rows());
    if (mayBeTurned) {
      ReadoutPoll across =
          new ReadoutPoll(
              map,
              log,
              camera,
              RowTimes.of(new Camera(camera, RadialTangential.NONE), RowDirection.LEFT, camera));

      poll = across.gain() > poll.gain() ? across : poll;
    }
    if (!rolls() && !poll.isClear()) {
      return false;
    }
    map.setRows(poll.rows);
    set(map.optics().readoutSeconds() + poll.change());
    new BundleAdjustment(wholeMap()).run(4, 2e-3).commit();
    return true;
  }

  private boolean askKeyframes() {
    poser.updateAll();
    BundleAdjustment rolling = new BundleAdjustment(wholeMap().free(READOUT));
    if (rolling.share(READOUT, 0) < LEAST_GAIN) {
      return false;
    }
    rolling.run(3, 2e-3).commit();
    mayBeTurned = false;
    return true;
  }

  private void set(double seconds) {
    mayBeTurned = false;
    map.setOptics(map.optics().withReadout(seconds));
    map.nodes().forEach(poser::updateMotion);
  }

  private boolean rolls() {
    return map.optics().readoutSeconds() != 0;
  }

  private BundleProblem wholeMap() {
    return BundleProblem.wholeMap(map, BundleSettings.DEFAULT);
  }
}
