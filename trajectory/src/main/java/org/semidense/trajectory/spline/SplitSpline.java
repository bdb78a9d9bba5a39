package org.semidense.trajectory.spline;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * The split form of {@link SE3Spline}: the same cumulative spline on SO3, beside an ordinary one in
 * space. Acceleration is then linear in the control positions, and the Jacobians are 3x3 blocks
 * (Sommer et al. 2020, section 5).
 */
public final class SplitSpline {
  private final Knots knots;
  private final List<SE3> controls;

  /** For each control but the first: the turn from the one before, and its Jacobian by this one. */
  private final Vec3[] turns;

  private final Mat3[] turnJacobians;

  /**
   * The spline at one instant, with the Jacobians of its rotation and its angular velocity by each
   * of four control rotations, all perturbed on the right. Those by positions are the basis.
   */
  public record Linearised(
      Motion motion, Knots.Basis basis, Mat3[] rotationJacobians, Mat3[] rateJacobians) {}

  public SplitSpline(Knots knots, List<SE3> controls) {
    if (controls.size() != knots.controls()) {
      throw new IllegalArgumentException(knots + " do not suit " + controls.size() + " controls");
    }
    this.knots = knots;
    this.controls = List.copyOf(controls);
    turns = new Vec3[controls.size()];
    turnJacobians = new Mat3[controls.size()];
    for (int i = 1; i < turns.length; i++) {
      SO3 before = controls.get(i - 1).rotation();
      turns[i] = before.inverse().times(controls.get(i).rotation()).rotationVector();
      turnJacobians[i] = Mat3.rightJacobianInverse(turns[i]);
    }
  }

  public SE3 control(int index) {
    return controls.get(index);
  }

  public Motion at(double time) {
    return linearise(time).motion();
  }

  public Linearised linearise(double time) {
    Knots.Basis basis = knots.basis(time);
    int first = basis.first();
    SO3 rotation = controls.get(first).rotation();
    Vec3 position = controls.get(first).translation();
    Vec3 velocity = Vec3.ZERO;
    Vec3 acceleration = Vec3.ZERO;
    Vec3 omega = Vec3.ZERO;
    SO3[] factors = new SO3[4];
    Vec3[] carried = new Vec3[4];
    for (int j = 1; j < 4; j++) {
      Vec3 step = control(first + j).translation().minus(control(first + j - 1).translation());
      position = position.plus(step.times(basis.value()[j]));
      velocity = velocity.plus(step.times(basis.rate()[j]));
      acceleration = acceleration.plus(step.times(basis.curvature()[j]));
      factors[j] = SO3.exp(turns[first + j].times(basis.value()[j]));
      rotation = rotation.times(factors[j]);
      carried[j] = factors[j].inverse().apply(omega);
      omega = carried[j].plus(turns[first + j].times(basis.rate()[j]));
    }

    Mat3[] ofRotation = {Mat3.ZERO, Mat3.ZERO, Mat3.ZERO, Mat3.ZERO};
    Mat3[] ofRate = ofRotation.clone();
    Mat3 bodyFromStage = Mat3.IDENTITY;
    for (int j = 3; j > 0; j--) {
      double b = basis.value()[j];
      Mat3 ofFactor = Mat3.rightJacobian(turns[first + j].times(b)).times(b);
      Mat3 rateOfStage = Mat3.hat(carried[j]).times(ofFactor).plus(Mat3.diagonal(basis.rate()[j]));
      share(ofRotation, j, bodyFromStage.times(ofFactor), turnJacobians[first + j]);
      share(ofRate, j, bodyFromStage.times(rateOfStage), turnJacobians[first + j]);
      bodyFromStage = bodyFromStage.times(Mat3.of(factors[j].inverse()));
    }
    ofRotation[0] = ofRotation[0].plus(bodyFromStage);
    Motion motion = new Motion(new SE3(rotation, position), velocity, acceleration, omega);
    return new Linearised(motion, basis, ofRotation, ofRate);
  }

  /** Passes a Jacobian by turn j on to the two controls that the turn lies between. */
  private static void share(Mat3[] byControl, int j, Mat3 byTurn, Mat3 turnJacobian) {
    byControl[j] = byControl[j].plus(byTurn.times(turnJacobian));
    byControl[j - 1] = byControl[j - 1].minus(byTurn.times(turnJacobian.transposed()));
  }
}
