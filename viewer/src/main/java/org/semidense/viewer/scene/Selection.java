package org.semidense.viewer.scene;

import org.semidense.core.map.Edge;

/** A keyframe or an edge, by ids, so that it outlasts the snapshot in which it was picked. */
public sealed interface Selection {
  /** Whether this is that keyframe, or an edge that ends there. */
  boolean touches(int keyframe);

  /** A keyframe. */
  record OfKeyframe(int id) implements Selection {
    @Override
    public boolean touches(int keyframe) {
      return keyframe == id;
    }
  }

  /** An edge. */
  record OfEdge(int from, int to, Edge.Kind kind) implements Selection {
    @Override
    public boolean touches(int keyframe) {
      return keyframe == from || keyframe == to;
    }
  }

  static Selection of(Edge edge) {
    return new OfEdge(edge.from(), edge.to(), edge.kind());
  }
}
