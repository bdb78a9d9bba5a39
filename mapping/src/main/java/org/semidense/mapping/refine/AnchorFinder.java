package org.semidense.mapping.refine;

import java.util.Arrays;
import org.semidense.core.map.Keyframe;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.Anchors;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Gathers the refined landmarks that a keyframe shows, as the correction for its depth map. */
public final class AnchorFinder {
  private AnchorFinder() {}

  public static Anchors in(Node node, MapState map) {
    int[] neighbours = map.neighbours().get(node.id());
    int most =
        Arrays.stream(neighbours).map(id -> map.node(id).observationsIn(node.id()).size()).sum();
    int[] pixels = new int[most];
    float[] depths = new float[most];
    int count = 0;
    for (int id : neighbours) {
      Keyframe host = map.node(id).keyframe();
      Warp warp = Warp.between(host, node.keyframe(), map.rows());
      float unit = (float) map.relative(id, node.id()).scale();
      int width = host.camera().width();
      for (short landmark : map.node(id).observationsIn(node.id()).landmarks()) {
        int pixel = host.landmarks().pixels()[landmark];
        int row = pixel / width;
        float depth = host.landmarks().inverseDepths()[landmark];
        if (warp.project(pixel % width, row, depth)
            && node.keyframe().camera().contains(warp.u, warp.v, 0)) {
          pixels[count] =
              Math.round(warp.v) * node.keyframe().camera().width() + Math.round(warp.u);
          depths[count++] = depth * warp.magnification * unit;
        }
      }
    }
    return new Anchors(node.id(), Arrays.copyOf(pixels, count), Arrays.copyOf(depths, count));
  }
}
