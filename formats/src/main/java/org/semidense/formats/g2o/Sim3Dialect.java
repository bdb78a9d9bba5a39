package org.semidense.formats.g2o;

import org.semidense.core.graph.ErrorModel;
import org.semidense.core.graph.Sim3LogError;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

/**
 * g2o's Sim3 types. A pose is its logarithm, ordered rotation, translation, log scale, and a vertex
 * ends with {@code fx fy cx cy}.
 *
 * <p>g2o inverts both vertices and the measurement as it reads them, and takes {@code log(C * V1 *
 * V2^-1)} for the error. In the file's terms that is {@code log(Z^-1 * T1^-1 * T2)}, which is ours.
 */
final class Sim3Dialect implements Dialect<Sim3> {
  private static final double MAX_LOG_SCALE = 20;
  private static final double MAX_ANGLE = 4 * Math.PI;

  @Override
  public String vertexTag() {
    return "VERTEX_SIM3:EXPMAP";
  }

  @Override
  public String edgeTag() {
    return "EDGE_SIM3:EXPMAP";
  }

  @Override
  public ErrorModel<Sim3> model() {
    return new Sim3LogError();
  }

  @Override
  public int vertexExtras() {
    return 4;
  }

  @Override
  public Sim3 decode(double[] v) {
    if (Math.abs(v[6]) > MAX_LOG_SCALE || Vec3.of(v, 0).norm() > MAX_ANGLE) {
      throw new IllegalArgumentException(
          "the rotation or the scale is absurd. A pose is a logarithm: rotation in radians,"
              + " translation, log scale.");
    }
    return Sim3.exp(v[3], v[4], v[5], v[0], v[1], v[2], v[6]);
  }

  @Override
  public double[] encode(Sim3 pose) {
    double[] v = pose.log();
    return new double[] {v[3], v[4], v[5], v[0], v[1], v[2], v[6]};
  }

  @Override
  public int component(int place) {
    return place == 6 ? 6 : (place + 3) % 6;
  }
}
