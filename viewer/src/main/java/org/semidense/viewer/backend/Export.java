package org.semidense.viewer.backend;

/** What can be written to a place of the user's choice. */
public enum Export {
  MAP("Map", "map.semidense"),
  CLOUD("Point cloud (PLY)", "cloud.ply"),
  TRAJECTORY("Trajectory (TUM)", "trajectory.txt"),
  SPLAT("Data set for Gaussian splatting", "splat"),
  GLTF("Cloud and camera for Blender (glTF)", "scene.glb"),
  GRAPH_JSON("Graph (JSON)", "graph.json"),
  GRAPH_G2O("Graph (g2o, Sim3)", "graph.g2o"),
  GRAPH_G2O_SE3("Graph (g2o, SE3)", "graph-se3.g2o"),
  GRAPH_DOT("Graph (Graphviz)", "graph.dot"),
  COLMAP("COLMAP model", "colmap"),
  DEPTH_MAPS("Depth maps", "depth");

  private final String label;
  private final String usualName;

  Export(String label, String usualName) {
    this.label = label;
    this.usualName = usualName;
  }

  public String label() {
    return label;
  }

  /** The name to suggest for the file or folder. */
  public String usualName() {
    return usualName;
  }
}
