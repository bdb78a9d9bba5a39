package org.semidense.mapping.refine;

import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.motion.RowTimes;
import org.semidense.mapping.state.FrameLog;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;

/**
 * Finds the sensor's readout. Until it is known a rolling shutter bends the map, so the frames are
 * asked from the first keyframes on. Later the keyframes are, which is more exact.
 */
final class ReadoutFinder {
  private static final ReadoutSettings SETTINGS = ReadoutSettings.DEFAULT;

  private static final SharedOptics READOUT = SharedOptics.readout(BundleSettings.DEFAULT);
  private static final SharedOptics TRAVEL = SharedOptics.travel(BundleSettings.DEFAULT);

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
    if (keyframes < SETTINGS.milestones().get(0)
        || (!rolls() && SETTINGS.secondLooks().contains(keyframes))) {
      askFrames();
    } else if (SETTINGS.milestones().contains(keyframes)
        && (rolls() || askFrames() || askKeyframes())) {
      poser.updateAll();
      new BundleAdjustment(wholeMap().free(READOUT)).run(3, 2e-3).commit();
      dropIfTooShort();
    }
  }

  /** The last chance, before the whole map is refined at the end. */
  void afterInput() {
    if (!rolls() && keyframes < SETTINGS.mostKeyframes() && !askFrames()) {
      askKeyframes();
    }
  }

  void dropIfTooShort() {
    double turn = map.optics().readoutSeconds();
    double travel = turn + map.optics().travelSeconds();
    if (rolls() && Math.max(Math.abs(turn), Math.abs(travel)) < SETTINGS.leastReadout()) {
      set(map.optics().withGlobalShutter());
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
    set(map.optics().withReadout(map.optics().readoutSeconds() + poll.change()));
    new BundleAdjustment(wholeMap()).run(4, 2e-3).commit();
    return true;
  }

  private boolean askKeyframes() {
    poser.updateAll();
    BundleAdjustment rolling = new BundleAdjustment(wholeMap().free(READOUT).free(TRAVEL));
    if (rolling.share(List.of(READOUT, TRAVEL)) < SETTINGS.leastGain()) {
      return false;
    }
    rolling.run(3, 2e-3).commit();
    mayBeTurned = false;
    return true;
  }

  private void set(LensCorrection optics) {
    mayBeTurned = false;
    map.setOptics(optics);
    map.nodes().forEach(poser::updateMotion);
  }

  private boolean rolls() {
    return map.optics().rolls();
  }

  private BundleProblem wholeMap() {
    return BundleProblem.wholeMap(map, BundleSettings.DEFAULT);
  }
}
