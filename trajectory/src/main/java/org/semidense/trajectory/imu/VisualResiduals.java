package org.semidense.trajectory.imu;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.spline.Mat3;
import org.semidense.trajectory.spline.Residual;
import org.semidense.trajectory.spline.SplitSpline;

/**
 * What one track's poses say of the spline. The camera at stamp t is {@code spline(t + clockOffset)
 * * imuFromCamera}; the two drift nodes around the frame each take that into the map, and their
 * blend is compared with the tracked pose. Errors are in the map's units, where they arose: in
 * metres, the fit could lessen them by shrinking the map.
 */
final class VisualResiduals {
  private final InertialState state;
  private final Layout.Chain chain;
  private final List<DriftNode> nodes;
  private final NoiseSource.Sink sink;
  private final Residual residual = new Residual();

  /** The square of the map's units in a metre, since noise levels are in metres. */
  private final double unitSquared;

  VisualResiduals(InertialState state, int track, NoiseSource.Sink sink) {
    this.state = state;
    this.sink = sink;
    chain = state.layout().chains.get(track);
    nodes = state.drift().get(track);
    unitSquared = Math.exp(2 * nodes.stream().mapToDouble(DriftNode::logScale).average().orElse(0));
  }

  void visit() {
    int[] frames = chain.frames();
    double[] times = chain.track().times();
    for (int k = 0; k + 1 < frames.length; k++) {
      for (int frame = k == 0 ? 0 : frames[k] + 1; frame <= frames[k + 1]; frame++) {
        double share =
            (times[frame] - times[frames[k]]) / (times[frames[k + 1]] - times[frames[k]]);
        SplitSpline.Linearised at = state.spline().linearise(times[frame] + state.clockOffset());
        double[] weights = {1 - share, share};
        position(frame, at, k, weights);
        rotation(frame, at, k, weights);
      }
      drift(k);
    }
  }

  private void position(int frame, SplitSpline.Linearised at, int node, double[] weights) {
    SE3 worldFromImu = at.motion().worldFromBody();
    Vec3 lever = state.imuFromCamera().translation();
    Vec3 camera = worldFromImu.apply(lever);
    Vec3 predicted = Vec3.ZERO;
    Mat3 byCamera = Mat3.ZERO;
    for (int n = 0; n < 2; n++) {
      DriftNode near = nodes.get(node + n);
      predicted = predicted.plus(near.toMap(camera).times(weights[n]));
      byCamera = byCamera.plus(near.linearPart().times(weights[n]));
    }
    residual.of(predicted.minus(chain.track().position(frame)));
    byNode(node, camera, weights[0]);
    byNode(node + 1, camera, weights[1]);
    Mat3 byLever = byCamera.times(Mat3.of(worldFromImu.rotation()));
    Mat3 byRotation = byLever.times(Mat3.hat(lever.times(-1)));
    for (int j = 0; j < 4; j++) {
      int column = state.layout().controlColumns[at.basis().first() + j];
      residual.by(column, byCamera.times(at.basis().weight(j)));
      residual.by(column + Layout.SECOND_HALF, byRotation.times(at.rotationJacobians()[j]));
    }
    Vec3 swing = byRotation.times(at.motion().angularVelocity());
    int rig = state.layout().rigColumn;
    residual.by(rig + ImuCalibration.LEVER, byLever);
    residual.by(rig + ImuCalibration.CLOCK, byCamera.times(at.motion().velocity()).plus(swing));
    sink.accept(NoiseSource.POSITION_JITTER, residual, unitSquared);
  }

  /** Adds the derivative of a node's image of a world point by that node. */
  private void byNode(int node, Vec3 point, double weight) {
    Mat3 linear = nodes.get(node).linearPart().times(weight);
    Vec3 arm = point.minus(nodes.get(node).place());
    int column = chain.columns()[node];
    residual
        .by(column + DriftNode.PLACE, linear.times(-1))
        .by(column + DriftNode.ROTATION, linear.times(Mat3.hat(arm.times(-1))))
        .by(column + DriftNode.SCALE, linear.times(arm));
  }

  private void rotation(int frame, SplitSpline.Linearised at, int node, double[] weights) {
    SO3 imuFromCamera = state.imuFromCamera().rotation();
    SO3 worldFromCamera = at.motion().worldFromBody().rotation().times(imuFromCamera);
    SO3 seenFromMap = chain.track().rotation(frame).inverse();
    Vec3 blend = Vec3.ZERO;
    Mat3[] ofLog = new Mat3[2];
    for (int n = 0; n < 2; n++) {
      SO3 mapFromCamera = nodes.get(node + n).mapFromWorld().times(worldFromCamera);
      Vec3 error = seenFromMap.times(mapFromCamera).rotationVector();
      blend = blend.plus(error.times(weights[n]));
      ofLog[n] = Mat3.rightJacobianInverse(error).times(weights[n]);
    }
    residual.of(blend);
    Mat3 cameraFromWorld = Mat3.of(worldFromCamera.inverse());
    for (int n = 0; n < 2; n++) {
      residual.by(chain.columns()[node + n] + DriftNode.ROTATION, ofLog[n].times(cameraFromWorld));
    }
    Mat3 byCamera = ofLog[0].plus(ofLog[1]);
    Mat3 byImu = byCamera.times(Mat3.of(imuFromCamera.inverse()));
    for (int j = 0; j < 4; j++) {
      int column = state.layout().controlColumns[at.basis().first() + j];
      residual.by(column + Layout.SECOND_HALF, byImu.times(at.rotationJacobians()[j]));
    }
    int rig = state.layout().rigColumn;
    residual.by(rig + ImuCalibration.ROTATION, byCamera);
    residual.by(rig + ImuCalibration.CLOCK, byImu.times(at.motion().angularVelocity()));
    sink.accept(NoiseSource.ROTATION_JITTER, residual, 1);
  }

  /** The random walk from node k to the next. */
  private void drift(int k) {
    DriftNode from = nodes.get(k);
    DriftNode to = nodes.get(k + 1);
    int earlier = chain.columns()[k];
    int later = chain.columns()[k + 1];
    double wear = chain.wear()[k];

    Vec3 reached = from.toMap(to.place());
    residual.of(reached.minus(to.anchor())).by(later + DriftNode.PLACE, from.linearPart());
    byNode(k, to.place(), 1);
    sink.accept(NoiseSource.POSITION_DRIFT, residual, wear * unitSquared);

    Vec3 turn = from.mapFromWorld().inverse().times(to.mapFromWorld()).rotationVector();
    Mat3 ofLog = Mat3.rightJacobianInverse(turn);
    residual
        .of(turn)
        .by(earlier + DriftNode.ROTATION, ofLog.transposed().times(-1))
        .by(later + DriftNode.ROTATION, ofLog);
    sink.accept(NoiseSource.ROTATION_DRIFT, residual, wear);

    residual
        .of(to.logScale() - from.logScale())
        .by(earlier + DriftNode.SCALE, -1)
        .by(later + DriftNode.SCALE, 1);
    sink.accept(NoiseSource.SCALE_DRIFT, residual, wear);
  }
}
