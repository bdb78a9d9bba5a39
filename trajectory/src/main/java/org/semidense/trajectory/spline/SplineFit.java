package org.semidense.trajectory.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;

/** Fits an {@link SE3Spline} to poses by Gauss-Newton. */
public final class SplineFit {
  /** Of a segment's change in acceleration, against a pose: holds controls that no pose does. */
  private static final double JERK_WEIGHT = 1e-3;

  /** Of acceleration itself, which two poses alone leave open. */
  private static final double ACCELERATION_WEIGHT = 1e-8;

  private static final int MOST_ITERATIONS = 10;

  private SplineFit() {}

  /**
   * The spline nearest to at least two poses.
   *
   * @param times strictly rising, in seconds
   * @param knotInterval in seconds; one longer than the poses' own smooths them
   */
  public static SE3Spline through(double[] times, List<SE3> poses, double knotInterval) {
    Knots knots = Knots.spanning(times[0], times[times.length - 1], knotInterval);
    List<SE3> controls = new ArrayList<>();
    int before = 0;
    for (int i = 0; i < knots.controls(); i++) {
      double time = knots.timeOf(i);
      while (before + 2 < times.length && times[before + 1] < time) {
        before++;
      }
      double fraction = (time - times[before]) / (times[before + 1] - times[before]);
      fraction = Math.max(-1, Math.min(2, fraction));
      controls.add(poses.get(before).interpolate(poses.get(before + 1), fraction));
    }
    SE3Spline spline = new SE3Spline(knots, controls);
    double lastGain = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      EnvelopeSystem system = linearise(spline, times, poses);
      if (!system.factor() || !(system.expectedGain() < lastGain)) {
        break;
      }
      lastGain = system.expectedGain();
      spline = spline.plus(system.step());
      if (lastGain < 1e-12 * times.length) {
        break;
      }
    }
    return spline;
  }

  private static EnvelopeSystem linearise(SE3Spline spline, double[] times, List<SE3> poses) {
    Knots knots = spline.knots();
    EnvelopeSystem system = new EnvelopeSystem(6 * knots.controls());
    Residual residual = new Residual();
    for (int i = 0; i < times.length; i++) {
      SE3Spline.Linearised at = spline.linearise(times[i]);
      SE3 error = poses.get(i).inverse().times(at.pose());
      DMatrixRMaj ofLog = SE3.leftJacobianInverse(error.inverse().log());
      DMatrixRMaj jacobian = CommonOps_DDRM.mult(ofLog, at.poseJacobian(), null);
      system.add(residual.of(error.log()).by(6 * at.first(), jacobian), 1);
    }
    double perKnot = Math.pow(knots.interval(), 4);
    for (int segment = 0; segment < knots.segments(); segment++) {
      SE3Spline.Linearised from = spline.linearise(knots.basis(segment, 0));
      SE3Spline.Linearised to = spline.linearise(knots.basis(segment, 1));
      double[] change = new double[6];
      Arrays.setAll(change, i -> to.twistRate()[i] - from.twistRate()[i]);
      DMatrixRMaj jacobian =
          CommonOps_DDRM.subtract(to.twistRateJacobian(), from.twistRateJacobian(), null);
      system.add(residual.of(change).by(6 * segment, jacobian), JERK_WEIGHT * perKnot);
      residual.of(from.twistRate()).by(6 * segment, from.twistRateJacobian());
      system.add(residual, ACCELERATION_WEIGHT * perKnot);
    }
    return system;
  }
}
