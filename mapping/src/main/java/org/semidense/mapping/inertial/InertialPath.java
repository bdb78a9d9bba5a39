package org.semidense.mapping.inertial;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.Preintegration;

/**
 * The camera's pose between solved states: the IMU's readings carry it on from the earlier one, and
 * what they miss the later one by is spread smoothly over the way. Immutable.
 */
public final class InertialPath {
  static final InertialPath NONE = new InertialPath(List.of());

  /**
   * One link, as solved.
   *
   * @param keyframe that of the earlier state
   * @param start worldFromImu
   */
  record Leg(
      double from,
      double to,
      int keyframe,
      ImuSamples samples,
      ImuCalibration calibration,
      Vec3 gravity,
      SE3 start,
      Vec3 startVelocity,
      SE3 end,
      Vec3 endVelocity) {
    static Leg of(InertialFactor link, MapState map) {
      BundleState state = BundleState.of(map);
      ImuCalibration calibration = link.imu().calibration(state, link.from());
      return new Leg(
          link.from().time(),
          link.to().time(),
          link.from().frame().keyframe(),
          link.imu().samples(),
          calibration,
          link.imu().gravity(state),
          link.from().worldFromImu(state, calibration),
          Vec3.of(link.from().velocity().value(), 0),
          link.to().worldFromImu(state, calibration),
          Vec3.of(link.to().velocity().value(), 0));
    }

    SE3 worldFromCamera(double time) {
      Preintegration whole = Preintegration.of(samples, calibration, from, to);
      SE3 reached = carried(whole, to - from);
      Vec3 velocity =
          startVelocity
              .plus(gravity.times(to - from))
              .plus(start.rotation().apply(whole.velocity()));
      SE3 pose = carried(Preintegration.of(samples, calibration, from, time), time - from);
      double s = (time - from) / (to - from);
      Vec3 turn = end.rotation().times(reached.rotation().inverse()).rotationVector().times(s);
      // Hermite's cubic, which meets both ends' places and velocities.
      Vec3 shift =
          end.translation()
              .minus(reached.translation())
              .times(s * s * (3 - 2 * s))
              .plus(endVelocity.minus(velocity).times((to - from) * s * s * (s - 1)));
      return new SE3(SO3.exp(turn).times(pose.rotation()), pose.translation().plus(shift))
          .times(calibration.imuFromCamera());
    }

    private SE3 carried(Preintegration felt, double seconds) {
      Vec3 coasted = startVelocity.plus(gravity.times(seconds / 2)).times(seconds);
      return new SE3(
          start.rotation().times(felt.turn()), start.apply(felt.position()).plus(coasted));
    }
  }

  private final NavigableMap<Double, Leg> legs = new TreeMap<>();

  InertialPath(List<Leg> legs) {
    legs.forEach(leg -> this.legs.put(leg.from, leg));
  }

  /** A frame of the map's last recording at a time, if the path is sure of it. */
  public Optional<PosedFrame> frame(MapSnapshot map, int recording, double time) {
    return leg(time)
        .map(
            leg -> {
              Sim3 host = map.keyframe(leg.keyframe).worldFromKeyframe();
              return new PosedFrame(
                  recording,
                  time,
                  leg.keyframe,
                  host.inverse().times(leg.worldFromCamera(time)).rigid(),
                  0);
            });
  }

  Optional<SE3> worldFromCamera(double time) {
    return leg(time).map(leg -> leg.worldFromCamera(time));
  }

  private Optional<Leg> leg(double time) {
    return Optional.ofNullable(legs.floorEntry(time))
        .map(Map.Entry::getValue)
        .filter(leg -> time <= leg.to);
  }
}
