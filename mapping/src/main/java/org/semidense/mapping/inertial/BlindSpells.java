package org.semidense.mapping.inertial;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.state.MapState;

/**
 * Decides where the IMU alone is good enough: to pose frames, and to join the maps around a loss.
 */
final class BlindSpells {
  /** Seconds of a link that are too short to doubt. */
  private static final double BRIEF = 0.6;

  /** The error allowed to a join and to a pose: metres, plus a share of the way travelled blind. */
  private static final double JOIN_LIMIT = 0.1;

  private static final double POSE_LIMIT = 0.03;
  private static final double LIMIT_PER_METRE = 0.02;

  /** Of a join's rotation, in radians. */
  private static final double TURN_SIGMA = 0.005;

  /** A link with less of its weight left by the kernel is wrong, as after a knock. */
  private static final double LEAST_TRUST = 0.3;

  private final MapState map;
  private final ImuAlignment alignment;
  private final List<InertialFactor> trusted;

  BlindSpells(MapState map, ImuAlignment alignment, Chain solved) {
    this.map = map;
    this.alignment = alignment;
    trusted =
        solved.links.stream()
            .filter(link -> link.linearise(BundleState.of(map)).trust() > LEAST_TRUST)
            .toList();
  }

  /** The path where the camera saw too. */
  InertialPath tracked() {
    return path(link -> link.seconds() < BRIEF && link.from().map() == link.to().map());
  }

  /** The path where it may stand in for the camera. Midway it is off by about half of the whole. */
  InertialPath bridged() {
    return path(
        link ->
            mapOf(link.from()) == mapOf(link.to())
                && (link.seconds() < BRIEF || sigma(link) / 2 <= allowed(POSE_LIMIT, link)));
  }

  /** Returns how many edges it has added between maps. */
  int joinMaps() {
    int joins = 0;
    for (InertialFactor link : trusted) {
      if (mapOf(link.from()) != mapOf(link.to()) && sigma(link) <= allowed(JOIN_LIMIT, link)) {
        Edge edge = edge(link);
        map.merge(edge);
        map.join(edge);
        joins++;
      }
    }
    return joins;
  }

  private Edge edge(InertialFactor link) {
    int from = link.from().frame().keyframe();
    int to = link.to().frame().keyframe();
    double place = sigma(link) / map.node(to).pose().scale();
    double scale = Math.hypot(scaleSigma(link.from()), scaleSigma(link.to()));
    double[] information = new double[49];
    for (int i = 0; i < 7; i++) {
      information[8 * i] = Math.pow(i < 3 ? place : i < 6 ? TURN_SIGMA : scale, -2);
    }
    return new Edge(from, to, Edge.Kind.ODOMETRY, map.relative(from, to), information, 0);
  }

  private InertialPath path(Predicate<InertialFactor> wanted) {
    return new InertialPath(
        trusted.stream().filter(wanted).map(link -> InertialPath.Leg.of(link, map)).toList());
  }

  private double allowed(double limit, InertialFactor link) {
    Vec3 from = link.from().pose().read(map).translation();
    return limit + LIMIT_PER_METRE * from.distanceTo(link.to().pose().read(map).translation());
  }

  private double sigma(InertialFactor link) {
    return alignment.graph().displacementSigma(link.from().time(), link.to().time());
  }

  private double scaleSigma(ImuState state) {
    return Objects.requireNonNull(alignment.scales().get(state.map())).sigma();
  }

  private int mapOf(ImuState state) {
    return map.mapOf(state.frame().keyframe());
  }
}
