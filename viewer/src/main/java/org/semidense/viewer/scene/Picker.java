package org.semidense.viewer.scene;

import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.viewer.scene.ViewOptions.Layer;

/** Finds the keyframe or edge under the pointer. */
public final class Picker {
  private final Viewpoint viewpoint;
  private final SE3 eyeFromWorld;
  private final double u;
  private final double v;
  private double closest;
  private @Nullable Selection found;

  private Picker(Viewpoint viewpoint, double u, double v, double reach) {
    this.viewpoint = viewpoint;
    this.eyeFromWorld = viewpoint.worldFromEye().inverse();
    this.u = u;
    this.v = v;
    this.closest = reach;
  }

  /** The visible thing nearest to the pixel (u, v), if any is within {@code reach} pixels. */
  public static @Nullable Selection pick(
      MapScene scene, ViewOptions options, Viewpoint viewpoint, double u, double v, double reach) {
    Picker picker = new Picker(viewpoint, u, v, reach);
    if (options.shows(Layer.KEYFRAMES)) {
      Wireframe wireframe = new Wireframe(scene, options);
      for (Keyframe keyframe : scene.keyframes()) {
        Selection candidate = new Selection.OfKeyframe(keyframe.id());
        Vec3 apex = scene.position(keyframe.id());
        // Every edge ends at an apex, so there the keyframe needs a head start.
        picker.offer(candidate, apex, apex, reach / 2);
        wireframe.drawKeyframe(
            keyframe, 0, 0, (start, end, abgr, width) -> picker.offer(candidate, start, end, 0));
      }
    }
    // Neighbour edges are faint and everywhere, so they yield to anything else that is near.
    for (Edge edge : scene.snapshot().edges()) {
      if (options.shows(Layer.EDGES) && scene.shows(edge)) {
        picker.offer(
            Selection.of(edge),
            scene.position(edge.from()),
            scene.position(edge.to()),
            edge.kind() == Edge.Kind.NEIGHBOUR ? -reach / 2 : 0);
      }
    }
    return picker.found;
  }

  private void offer(Selection candidate, Vec3 start, Vec3 end, double headStart) {
    double pixels =
        viewpoint.pixelsTo(eyeFromWorld.apply(start), eyeFromWorld.apply(end), u, v) - headStart;
    if (pixels < closest) {
      closest = pixels;
      found = candidate;
    }
  }
}
