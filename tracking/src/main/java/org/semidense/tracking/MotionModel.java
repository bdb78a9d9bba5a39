package org.semidense.tracking;

import java.util.Optional;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;

/**
 * The camera's last pose against the reference, and its velocity, in the reference's units.
 *
 * @param velocity per second
 * @param turnBefore the angular velocity one frame earlier
 */
record MotionModel(
    double time, SE3 keyframeFromFrame, Twist velocity, Vec3 turnBefore, Brightness brightness) {

  static MotionModel at(double time, SE3 keyframeFromFrame, Twist velocity, Brightness brightness) {
    return new MotionModel(time, keyframeFromFrame, velocity, velocity.angular(), brightness);
  }

  /** frameFromKeyframe at a time, if the motion goes on at {@code pace} times its rate. */
  SE3 predict(double when, double pace) {
    return keyframeFromFrame.times(velocity.times(pace * (when - time)).exp()).inverse();
  }

  /** The same at constant velocity, but with the turn that {@code prior} knows, if it does. */
  SE3 predict(double when, MotionPrior prior) {
    SE3 steady = velocity.times(when - time).exp();
    Optional<SO3> turn =
        when > time ? prior.rotation(time, when) : prior.rotation(when, time).map(SO3::inverse);
    return keyframeFromFrame
        .times(new SE3(turn.orElse(steady.rotation()), steady.translation()))
        .inverse();
  }

  MotionModel movedTo(double when, FrameAlignment fit) {
    SE3 pose = fit.frameFromKeyframe().inverse();
    Twist rate =
        when == time
            ? velocity
            : Twist.of(keyframeFromFrame.inverse().times(pose)).times(1 / (when - time));
    return new MotionModel(when, pose, rate, velocity.angular(), fit.brightness());
  }

  /** The motion over one readout. The velocity is half a frame old, so the turn is carried on. */
  Twist sweep(double readoutSeconds) {
    Vec3 turn = velocity.angular().times(1.5).minus(turnBefore.times(0.5));
    return new Twist(velocity.linear(), turn).times(readoutSeconds);
  }

  /** The same against another keyframe. */
  MotionModel relativeTo(Sim3 keyframeFromOther, Brightness otherFromKeyframe) {
    return new MotionModel(
        time,
        keyframeFromOther.inverse().times(keyframeFromFrame).rigid(),
        velocity.rescaled(1 / keyframeFromOther.scale()),
        turnBefore,
        brightness.times(otherFromKeyframe.inverse()));
  }
}
