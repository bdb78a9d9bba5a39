package org.semidense.depth;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.core.photometric.DepthPyramid;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.MapVersion;

/** What a keyframe's adjusted landmarks and neighbours give for measuring its depth afresh. */
record LandmarkSeeds(DepthMap seeds, List<Keyframe> partners) {
  /** An inverse depth that is less certain than this, squared, seeds nothing. */
  private static final float WIDEST_VARIANCE = 0.01f;

  /** An observation further off than this, in variances, is a false one. */
  private static final float MOST_MISFIT = 30;

  /** The poses have errors too, which the observations do not know of. */
  private static final float OVERCONFIDENCE = 10;

  private static final int MOST_VIEWS = 2;

  /** A shorter baseline, in units of the scene's depth, measures nothing. */
  private static final double SHORTEST = 0.015;

  static LandmarkSeeds of(Keyframe keyframe, MapVersion version) {
    Landmarks landmarks = keyframe.landmarks();
    float[] information = new float[landmarks.size()];

    int width = keyframe.camera().width();
    for (Landmarks.Seen seen : landmarks.seenIn()) {
      Warp warp = Warp.between(keyframe, version.map().keyframe(seen.keyframe()), version.rows());
      float[] values = seen.observations().values();
      for (int i = 0; i < seen.observations().size(); i++) {
        int landmark = seen.observations().landmarks()[i];
        int row = landmarks.pixels()[landmark] / width;
        int at = i * Observations.STRIDE;
        if (warp.project(
                landmarks.pixels()[landmark] % width, row, landmarks.inverseDepths()[landmark])
            && form(values, at, warp.u - values[at], warp.v - values[at + 1]) < MOST_MISFIT) {
          information[landmark] +=
              form(values, at, warp.disparityU(), warp.disparityV()) / OVERCONFIDENCE;
        }
      }
    }
    Map<Integer, Integer> byPixel = new TreeMap<>();
    for (int i = 0; i < information.length; i++) {
      if (information[i] * WIDEST_VARIANCE > 1) {
        byPixel.put(landmarks.pixels()[i], i);
      }
    }
    DepthMap.Builder seeds = new DepthMap.Builder(byPixel.size());
    byPixel.forEach(
        (pixel, i) -> {
          float depth = landmarks.inverseDepths()[i];
          seeds.add(pixel, depth, 1 / information[i] + 0.001f * depth * depth, 2);
        });
    List<Keyframe> partners =
        landmarks.seenIn().stream()
            .sorted(Comparator.comparingInt(seen -> -seen.observations().size()))
            .map(seen -> version.map().keyframe(seen.keyframe()))
            .filter(other -> KeyframeView.baseline(keyframe, other) > SHORTEST)
            .limit(MOST_VIEWS)
            .sorted(Comparator.comparingDouble(other -> KeyframeView.baseline(keyframe, other)))
            .toList();
    return new LandmarkSeeds(seeds.build(), partners);
  }

  /** The share of the seeds that a depth map knows, and has at another depth. */
  double contradicting(DepthMap depth, Pinhole camera) {
    DepthPyramid mapped = new DepthPyramid(depth, camera);
    int known = 0;
    int contradicted = 0;
    for (int i = 0; i < seeds.size(); i++) {
      mapped.read(0, seeds.pixel(i) % camera.width(), seeds.pixel(i) / camera.width());
      float error = mapped.inverseDepth() - seeds.inverseDepth(i);
      if (mapped.variance() < WIDEST_VARIANCE) {
        known++;
        contradicted += error * error > 4 * (seeds.variance(i) + mapped.variance()) ? 1 : 0;
      }
    }
    return contradicted / (known + 10.0);
  }

  /** The squared Mahalanobis length of (u, v) under an observation's information. */
  private static float form(float[] values, int at, float u, float v) {
    return values[at + 2] * u * u + 2 * values[at + 3] * u * v + values[at + 4] * v * v;
  }
}
