package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.Scene;
import org.semidense.viewer.backend.Overlay;

/** Small maps of the test room. */
final class Maps {
  private Maps() {}

  /** Three keyframes a step apart along x, joined in a row. */
  static MapSnapshot row(Sim3 worldFromRoom) {
    List<Keyframe> keyframes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      Sim3 roomFromKeyframe = new Sim3(SO3.IDENTITY, new Vec3(id - 1, 0, 0), 2.5);
      keyframes.add(
          Scene.keyframe(id, roomFromKeyframe).withPose(worldFromRoom.times(roomFromKeyframe)));
      if (id > 0) {
        Sim3 step = new Sim3(SO3.IDENTITY, new Vec3(0.4, 0, 0), 1);
        edges.add(
            new Edge(id - 1, id, Edge.Kind.ODOMETRY, step, CommonOps_DDRM.identity(7).data, 0));
      }
    }
    return new MapSnapshot(keyframes, edges, List.of());
  }

  static MapScene scene(MapSnapshot map) {
    return MapScene.EMPTY.updated(map, Overlay.NONE, 0, null);
  }

  /** The pixel at which a viewpoint shows a point, with its depth as z. */
  static Vec3 project(Viewpoint viewpoint, Vec3 point) {
    Vec3 seen = viewpoint.worldFromEye().inverse().apply(point);
    return new Vec3(viewpoint.camera().u(seen), viewpoint.camera().v(seen), seen.z());
  }
}
