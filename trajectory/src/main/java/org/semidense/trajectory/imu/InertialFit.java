package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.spline.EnvelopeSystem;
import org.semidense.trajectory.spline.Knots;

/** A solved {@link InertialProblem}: its values, and how sure it is of them. */
public final class InertialFit {
  private final InertialState state;
  private final NoiseLevels noise;
  private final EnvelopeSystem system;

  /**
   * How a map lies in the fit's world, on average along the camera's path.
   *
   * @param scaleSigma the standard deviation of the scale, as a share of it
   * @param scaleDrift by what share the map's own scale strays from that mean (root mean square)
   * @param tiltSigma the root mean square error of the direction of up, in radians
   */
  public record Placement(
      Sim3 worldFromMap, double scaleSigma, double scaleDrift, double tiltSigma) {}

  InertialFit(InertialState state, NoiseLevels noise, EnvelopeSystem system) {
    this.state = state;
    this.noise = noise;
    this.system = system;
  }

  NoiseLevels noise() {
    return noise;
  }

  /** The tracks that took part, in order of time. */
  public List<PoseTrack> tracks() {
    return state.layout().chains.stream().map(Layout.Chain::track).toList();
  }

  /** The calibration with the biases' means over the data, and all else marginalised. */
  public CalibrationBelief calibration() {
    return calibration(0);
  }

  /** The same with the last biases, as the prior for the data that follow. */
  CalibrationBelief latestCalibration() {
    return calibration(state.gyroBiases().size() - 1);
  }

  private CalibrationBelief calibration(int firstBias) {
    Layout layout = state.layout();
    double[][] parts = new double[ImuCalibration.SIZE][layout.unknowns];
    for (int i = 0; i < ImuCalibration.GYRO_BIAS; i++) {
      parts[i][layout.rigColumn + i] = 1;
    }
    double share = 1.0 / (layout.biasColumns.length - firstBias);
    Vec3 gyro = Vec3.ZERO;
    Vec3 accel = Vec3.ZERO;
    for (int node = firstBias; node < layout.biasColumns.length; node++) {
      gyro = gyro.plus(state.gyroBiases().get(node).times(share));
      accel = accel.plus(state.accelBiases().get(node).times(share));
      for (int i = 0; i < 6; i++) {
        parts[ImuCalibration.GYRO_BIAS + i][layout.biasColumns[node] + i] = share;
      }
    }
    return new CalibrationBelief(
        new ImuCalibration(state.imuFromCamera(), state.clockOffset(), gyro, accel),
        system.covariance(List.of(parts)));
  }

  /** Of a map that one of the {@link #tracks} is in. Each step counts by its length. */
  public Placement placement(int map) {
    List<DriftNode> nodes = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    double[][] sums = new double[3][state.layout().unknowns];
    for (int n = 0; n < state.drift().size(); n++) {
      Layout.Chain chain = state.layout().chains.get(n);
      for (int k = 0; chain.track().map() == map && k < chain.wear().length; k++) {
        if (!chain.track().gapAfter(chain.frames()[k])) {
          nodes.add(state.drift().get(n).get(k));
          weights.add(chain.wear()[k]);
          sums[0][chain.columns()[k] + DriftNode.SCALE] = chain.wear()[k];
          sums[1][chain.columns()[k] + DriftNode.ROTATION] = chain.wear()[k];
          sums[2][chain.columns()[k] + DriftNode.ROTATION + 1] = chain.wear()[k];
        }
      }
    }
    double total = Arrays.stream(sums[0]).sum();
    DMatrixRMaj covariance = system.covariance(List.of(sums));
    SO3 reference = nodes.get(0).mapFromWorld();
    Vec3 anchor = Vec3.ZERO;
    Vec3 place = Vec3.ZERO;
    Vec3 turn = Vec3.ZERO;
    double logScale = 0;
    for (int k = 0; k < nodes.size(); k++) {
      DriftNode node = nodes.get(k);
      double share = weights.get(k) / total;
      anchor = anchor.plus(node.anchor().times(share));
      place = place.plus(node.place().times(share));
      turn =
          turn.plus(reference.inverse().times(node.mapFromWorld()).rotationVector().times(share));
      logScale += node.logScale() * share;
    }
    double strayed = 0;
    for (int k = 0; k < nodes.size(); k++) {
      strayed += Math.pow(nodes.get(k).logScale() - logScale, 2) * weights.get(k) / total;
    }
    SO3 rotation = reference.times(SO3.exp(turn)).inverse();
    double scale = Math.exp(-logScale);
    return new Placement(
        new Sim3(rotation, place.minus(rotation.apply(anchor).times(scale)), scale),
        Math.sqrt(covariance.get(0, 0)) / total,
        Math.sqrt(strayed),
        Math.sqrt(covariance.get(1, 1) + covariance.get(2, 2)) / total);
  }

  /** The camera's pose at one of its stamps, in metres with z up. */
  public SE3 worldFromCamera(double time) {
    return state
        .spline()
        .at(time + state.clockOffset())
        .worldFromBody()
        .times(state.imuFromCamera());
  }

  /** The same pose in a map, as the map lay near that time: a tracked pose without its jitter. */
  public SE3 mapFromCamera(int map, double time) {
    DriftNode nearest = state.drift().get(0).get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; n < state.drift().size(); n++) {
      Layout.Chain chain = state.layout().chains.get(n);
      for (int k = 0; chain.track().map() == map && k < chain.frames().length; k++) {
        double distance = Math.abs(chain.track().times()[chain.frames()[k]] - time);
        if (distance < least) {
          least = distance;
          nearest = state.drift().get(n).get(k);
        }
      }
    }
    SE3 pose = worldFromCamera(time);
    return new SE3(
        nearest.mapFromWorld().times(pose.rotation()), nearest.toMap(pose.translation()));
  }

  /** The root mean square error, in metres, of the displacement between two camera stamps. */
  public double displacementSigma(double from, double to) {
    Layout layout = state.layout();
    double[][] axes = new double[3][layout.unknowns];
    for (int sign = -1; sign <= 1; sign += 2) {
      Knots.Basis basis = layout.knots.basis((sign < 0 ? from : to) + state.clockOffset());
      for (int j = 0; j < 4; j++) {
        for (int axis = 0; axis < 3; axis++) {
          axes[axis][layout.controlColumns[basis.first() + j] + axis] += sign * basis.weight(j);
        }
      }
    }
    return Math.sqrt(CommonOps_DDRM.trace(system.covariance(List.of(axes))));
  }
}
