package org.semidense.tracking;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.ObservationsBuilder;
import org.semidense.core.photometric.PatchFinder;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.Frame;

/**
 * Notes where a frame shows its keyframe's landmarks, so that it can be posed again without its
 * image.
 */
final class LandmarkObserver {
  private static final int MOST = 300;

  /** One for each landmark, since its patch mostly serves the next frame too. */
  private final List<PatchFinder> finders = new ArrayList<>();

  private final Pinhole camera;

  LandmarkObserver(Pinhole camera) {
    this.camera = camera;
  }

  FrameFit observe(Frame frame, Reference reference, FrameAlignment alignment, Twist sweep) {
    Pinhole host = reference.image().camera();
    Warp warp = reference.warpTo(camera.zoomed(frame.zoom()), sweep, alignment.frameFromKeyframe());
    int[] landmarks = reference.landmarks();
    ObservationsBuilder observations = new ObservationsBuilder(landmarks.length);
    while (finders.size() < landmarks.length) {
      finders.add(new PatchFinder());
    }
    int sought = 0;
    for (int i = 0; i < landmarks.length; i++) {
      int x = landmarks[i] % host.width();
      int y = landmarks[i] / host.width();
      boolean sampled = i * MOST % landmarks.length < MOST;
      if (sampled
          && warp.project(x, y, reference.landmarkDepths()[i])
          && camera.contains(warp.u, warp.v, 4)
          && !Float.isNaN(frame.pyramid().level(0).at((int) warp.u, (int) warp.v))) {
        sought++;
        PatchFinder finder = finders.get(i);
        if (finder.find(reference.pyramid(), x, y, frame.pyramid(), warp)) {
          observations.add(i, finder);
        }
      }
    }
    return new FrameFit(frame, reference, alignment, sweep, observations.build(), sought);
  }
}
