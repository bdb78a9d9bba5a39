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
 * @param speed the size of the last step, per second, even if that was a jump
 */
record MotionModel(
    double time,
    SE3 keyframeFromFrame,
    Twist velocity,
    Vec3 turnBefore,
    double speed,
    Brightness brightness) {

  static MotionModel at(double time, SE3 keyframeFromFrame, Twist velocity, Brightness brightness) {
    return new MotionModel(
        time, keyframeFromFrame, velocity, velocity.angular(), velocity.size(), brightness);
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
    if (when == time) {
      return new MotionModel(when, pose, velocity, velocity.angular(), speed, fit.brightness());
    }
    Twist step = Twist.of(keyframeFromFrame.inverse().times(pose));
    Twist rate = step.times(1 / (when - time));
    // A jump is frames that a recorder left out. It tells nothing of the velocity.
    boolean jump = step.isJumpBeside(speed * Math.abs(when - time));
    return new MotionModel(
        when, pose, jump ? velocity : rate, velocity.angular(), rate.size(), fit.brightness());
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
        speed,
        brightness.times(otherFromKeyframe.inverse()));
  }
}
