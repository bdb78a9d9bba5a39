package org.semidense.trajectory.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The cumulative cubic B-spline on SE3 (Lovegrove, Patron-Perez and Sibley 2013, section 2):
 *
 * <pre>T(t) = T_0 A_1 A_2 A_3,   A_j = exp(b_j(t) d_j),   d_j = log(T_(j-1)^-1 T_j)</pre>
 *
 * The body twist {@code w = T^-1 dT/dt} and its rate follow by the recurrences of Sommer et al.
 * 2020, section 4:
 *
 * <pre>
 * w_j  = Ad(A_j^-1) w_(j-1)  + b_j' d_j
 * w_j' = Ad(A_j^-1) w_(j-1)' + b_j'' d_j + b_j' [w_j, d_j]</pre>
 */
public final class SE3Spline {
  private final Knots knots;
  private final List<SE3> controls;

  /**
   * The spline at one instant, with 6x24 Jacobians by the four controls from {@code first} on.
   * Controls and the pose are perturbed on the right, {@code T * exp(delta)}.
   */
  public record Linearised(
      int first,
      SE3 pose,
      double[] twist,
      double[] twistRate,
      DMatrixRMaj poseJacobian,
      DMatrixRMaj twistJacobian,
      DMatrixRMaj twistRateJacobian) {}

  private record Stage(SE3 pose, double[] twist, double[] twistRate) {}

  public SE3Spline(Knots knots, List<SE3> controls) {
    if (controls.size() != knots.controls()) {
      throw new IllegalArgumentException(knots + " do not suit " + controls.size() + " controls");
    }
    this.knots = knots;
    this.controls = List.copyOf(controls);
  }

  public Knots knots() {
    return knots;
  }

  /** The spline with six values of {@code step} applied to each control. */
  public SE3Spline plus(double[] step) {
    List<SE3> moved = new ArrayList<>();
    for (int i = 0; i < controls.size(); i++) {
      moved.add(controls.get(i).times(SE3.exp(Arrays.copyOfRange(step, 6 * i, 6 * i + 6))));
    }
    return new SE3Spline(knots, moved);
  }

  public Motion at(double time) {
    Knots.Basis basis = knots.basis(time);
    Stage stage = new Stage(controls.get(basis.first()), new double[6], new double[6]);
    for (int j = 1; j < 4; j++) {
      stage = advance(stage, basis, j, difference(basis.first() + j));
    }
    Vec3 velocity = Vec3.of(stage.twist, 0);
    Vec3 omega = Vec3.of(stage.twist, 3);
    Vec3 acceleration = Vec3.of(stage.twistRate, 0).plus(omega.cross(velocity));
    SO3 rotation = stage.pose.rotation();
    return new Motion(stage.pose, rotation.apply(velocity), rotation.apply(acceleration), omega);
  }

  public Linearised linearise(double time) {
    return linearise(knots.basis(time));
  }

  /** Differentiates the recurrences, with d(Ad(A^-1) x) = Ad(A^-1) dx + ad(Ad(A^-1) x) dA. */
  Linearised linearise(Knots.Basis basis) {
    Stage stage = new Stage(controls.get(basis.first()), new double[6], new double[6]);
    DMatrixRMaj pose = CommonOps_DDRM.identity(6, 24);
    DMatrixRMaj twist = new DMatrixRMaj(6, 24);
    DMatrixRMaj twistRate = new DMatrixRMaj(6, 24);
    for (int j = 1; j < 4; j++) {
      double[] d = difference(basis.first() + j);
      double b = basis.value()[j];
      double rate = basis.rate()[j];
      DMatrixRMaj ofDifference = new DMatrixRMaj(6, 24);
      CommonOps_DDRM.insert(SE3.leftJacobianInverse(d), ofDifference, 0, 6 * j - 6);
      CommonOps_DDRM.changeSign(ofDifference);
      CommonOps_DDRM.insert(SE3.leftJacobianInverse(scaled(d, -1)), ofDifference, 0, 6 * j);
      DMatrixRMaj ofFactor = new DMatrixRMaj(6, 24);
      CommonOps_DDRM.mult(b, SE3.leftJacobian(scaled(d, -b)), ofDifference, ofFactor);
      SE3 back = SE3.exp(scaled(d, -b));
      DMatrixRMaj adjoint = back.adjoint();
      Stage next = advance(stage, basis, j, d);

      pose = CommonOps_DDRM.mult(adjoint, pose, null);
      CommonOps_DDRM.addEquals(pose, ofFactor);
      twist = CommonOps_DDRM.mult(adjoint, twist, null);
      CommonOps_DDRM.multAdd(ad(carry(back, stage.twist)), ofFactor, twist);
      CommonOps_DDRM.addEquals(twist, rate, ofDifference);
      twistRate = CommonOps_DDRM.mult(adjoint, twistRate, null);
      CommonOps_DDRM.multAdd(ad(carry(back, stage.twistRate)), ofFactor, twistRate);
      CommonOps_DDRM.addEquals(twistRate, basis.curvature()[j], ofDifference);
      CommonOps_DDRM.multAdd(rate, ad(next.twist), ofDifference, twistRate);
      CommonOps_DDRM.multAdd(-rate, ad(d), twist, twistRate);
      stage = next;
    }
    return new Linearised(
        basis.first(), stage.pose, stage.twist, stage.twistRate, pose, twist, twistRate);
  }

  private double[] difference(int control) {
    return controls.get(control - 1).inverse().times(controls.get(control)).log();
  }

  private static Stage advance(Stage stage, Knots.Basis basis, int j, double[] d) {
    SE3 factor = SE3.exp(scaled(d, basis.value()[j]));
    double[] twist = carry(factor.inverse(), stage.twist);
    double[] twistRate = carry(factor.inverse(), stage.twistRate);
    DMatrixRMaj bracket = CommonOps_DDRM.mult(ad(twist), DMatrixRMaj.wrap(6, 1, d), null);
    for (int i = 0; i < 6; i++) {
      twist[i] += basis.rate()[j] * d[i];
      twistRate[i] += basis.curvature()[j] * d[i] + basis.rate()[j] * bracket.get(i);
    }
    return new Stage(stage.pose.times(factor), twist, twistRate);
  }

  /** Ad(pose) twist. */
  private static double[] carry(SE3 pose, double[] twist) {
    Vec3 omega = pose.rotation().apply(Vec3.of(twist, 3));
    Vec3 v = pose.rotation().apply(Vec3.of(twist, 0)).plus(pose.translation().cross(omega));
    return new double[] {v.x(), v.y(), v.z(), omega.x(), omega.y(), omega.z()};
  }

  /** The matrix of the Lie bracket with a twist. */
  private static DMatrixRMaj ad(double[] twist) {
    DMatrixRMaj ad = new DMatrixRMaj(6, 6);
    DMatrixRMaj turn = Vec3.of(twist, 3).hat();
    CommonOps_DDRM.insert(turn, ad, 0, 0);
    CommonOps_DDRM.insert(turn, ad, 3, 3);
    CommonOps_DDRM.insert(Vec3.of(twist, 0).hat(), ad, 0, 3);
    return ad;
  }

  private static double[] scaled(double[] tangent, double factor) {
    double[] result = new double[6];
    Arrays.setAll(result, i -> tangent[i] * factor);
    return result;
  }
}
