package org.semidense.mapping.judge;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.mapping.refine.Misfit;
import org.semidense.mapping.refine.SharedCorners;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Looks one map over for the signs of a wrong stretch. Its edges must be measured as it stands. */
public final class Inspection {
  /** An edge that is a true measurement has a residual of about its degrees of freedom. */
  private static final double USUAL_RESIDUAL = 7;

  private final JudgeSettings settings = JudgeSettings.DEFAULT;
  private final MapState map;
  private final List<Keyframe> keyframes;
  private final List<Edge> edges;
  private final Crossings crossings;

  /** The median residual over the usual one: what the model leaves unexplained everywhere. */
  private final double strain;

  private @Nullable PathSamples samples;

  public Inspection(MapState map, int number) {
    this.map = map;
    keyframes = map.nodes().stream().map(Node::keyframe).filter(it -> it.map() == number).toList();
    edges = map.edges().stream().filter(it -> map.mapOf(it.from()) == number).toList();
    crossings = new Crossings(map, edges);
    double[] residuals = edges.stream().mapToDouble(this::residual).toArray();
    strain = residuals.length == 0 ? 1 : Math.max(1, Robust.median(residuals) / USUAL_RESIDUAL);
  }

  /** In the order of the edges, each with its gravest sign. */
  public List<Flaw> flaws() {
    return edges.parallelStream()
        .flatMap(edge -> sign(edge).map(sign -> new Flaw(edge, sign)).stream())
        .toList();
  }

  /** The share of all corners that the map does not explain. */
  double misfit() {
    return crossings.all().share();
  }

  /** The keyframes' expected RMS distance from their true places, in the world's unit. */
  double positionError(double misfit) {
    return samples().positionError()
        * (settings.errorFactor() + settings.errorPerMisfit() * misfit)
        * Math.sqrt(strain);
  }

  private Optional<Flaw.Sign> sign(Edge edge) {
    if (edge.kind() == Edge.Kind.ODOMETRY) {
      Sim3 step = map.relative(edge.from(), edge.to());
      if (step.translation().norm() > settings.longestStep() * Math.min(1, step.scale())) {
        return Optional.of(Flaw.Sign.CONTRADICTED);
      }
      SharedCorners corners = new SharedCorners(map, edge.from(), edge.to());
      if (corners
          .betterMotion()
          .filter(better -> contradicts(better, corners.mapped()))
          .isPresent()) {
        return Optional.of(Flaw.Sign.CONTRADICTED);
      }
      Misfit across = crossings.at(edge);
      if (across.inliers() < settings.leastHolding()) {
        return Optional.of(Flaw.Sign.UNHELD);
      }
      // Other edges can only add to what this one knows, and asking them all takes time.
      double sigma =
          ownScaleSigma(edge) > settings.mostScaleSigma()
              ? samples().scaleSigma(edge.from(), edge.to())
              : 0;
      if (sigma > settings.mostScaleSigma() || across.inliers() < settings.firmlyHolding()) {
        return Optional.of(
            sigma > settings.lostScaleSigma() ? Flaw.Sign.SCALE_LOST : Flaw.Sign.SCALE_WEAK);
      }
      if (fitsBadly(across, corners)) {
        return Optional.of(Flaw.Sign.MISFIT);
      }
    }
    return Optional.of(Flaw.Sign.STRAINED)
        .filter(sign -> residual(edge) > settings.mostResidual() * Math.sqrt(strain));
  }

  /**
   * Far worse than the map's other steps. Before a wall, where the other of a plane's two motions
   * may have been taken, it takes less: that one fits two views as well, and a third nearly so.
   */
  private boolean fitsBadly(Misfit across, SharedCorners corners) {
    return across.share() > settings.timesUsualMisfit() * misfit()
        && (across.share() > settings.mostStepMisfit()
            || (across.share() > settings.mostPlaneMisfit() && !corners.rivalMotions().isEmpty()));
  }

  /** A lens that is a little off lets a free motion gain too, but that one stays near the map's. */
  private boolean contradicts(SE3 better, SE3 mapped) {
    return better.rotation().distanceTo(mapped.rotation()) > settings.otherTurn()
        && better.translation().dot(mapped.translation()) < Math.cos(settings.otherDirection());
  }

  private double residual(Edge edge) {
    return edge.residual(map.node(edge.from()).pose(), map.node(edge.to()).pose());
  }

  private static double ownScaleSigma(Edge edge) {
    DMatrixRMaj covariance = new DMatrixRMaj(7, 7, true, edge.information());
    return CommonOps_DDRM.invert(covariance) ? Math.sqrt(covariance.get(6, 6)) : 1;
  }

  private synchronized PathSamples samples() {
    if (samples == null) {
      samples = new PathSamples(keyframes, edges);
    }
    return samples;
  }
}
