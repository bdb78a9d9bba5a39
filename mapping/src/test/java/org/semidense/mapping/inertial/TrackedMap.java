package org.semidense.mapping.inertial;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.ZUp;

/** A map of tracked poses alone, whose keyframes have no landmarks. */
final class TrackedMap {
  /** Every so many frames of a track is a keyframe. */
  static final int STRIDE = 20;

  private static final Keyframe BLANK = Scene.keyframe(0, Sim3.IDENTITY);
  private static final double[] INFORMATION =
      CommonOps_DDRM.diag(1e6, 1e6, 1e6, 1e7, 1e7, 1e7, 2e3).data;

  final MapState map = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);
  final InertialMapper mapper;

  TrackedMap(ImuSamples samples, ImuSettings settings) {
    mapper =
        new InertialMapper(
            map,
            new Refiner(map, map.frames(), Scene.CAMERA, false),
            new ImuRecording("imu.csv", samples, settings));
  }

  /** Each keyframe goes where its parent now is, as in a run. */
  TrackedMap add(PoseTrack track, Runnable afterFrame) {
    List<SE3> poses = track.mapFromCamera();
    for (int i = 0; i < track.size(); i++) {
      int index = map.frames().frames().size();
      int id = map.nodes().size();
      double time = track.times()[i];
      if (i % STRIDE == 0) {
        Sim3 pose =
            i == 0
                ? poses.get(0).toSim3().times(Sim3.scaling(0.4))
                : map.node(id - 1)
                    .pose()
                    .times(poses.get(i - STRIDE).inverse().times(poses.get(i)).rescaled(2.5));
        map.add(
            new Keyframe(
                id,
                0,
                track.map(),
                time,
                pose,
                SE3.IDENTITY,
                BLANK.image(),
                BLANK.depth(),
                Landmarks.NONE),
            index);
        if (i > 0) {
          map.join(
              new Edge(id - 1, id, Edge.Kind.ODOMETRY, map.relative(id - 1, id), INFORMATION, 0));
        }
      }
      SE3 keyframeFromFrame = poses.get(i - i % STRIDE).inverse().times(poses.get(i)).rescaled(2.5);
      map.add(
          new FramePose(
              index, time, map.nodes().size() - 1, keyframeFromFrame, Observations.NONE, 1));
      afterFrame.run();
    }
    return this;
  }

  TrackedMap finished(PoseTrack... tracks) {
    Stream.of(tracks).forEach(track -> add(track, () -> {}));
    mapper.finish(false);
    return this;
  }

  ImuFindings findings() {
    return mapper.findings().orElseThrow();
  }

  CalibrationBelief calibration() {
    return Objects.requireNonNull(findings().calibration());
  }

  /** The frames of the first map. */
  PoseTrack track() {
    return PoseTrack.of(map.snapshot(), 0, Double.NEGATIVE_INFINITY).get(0);
  }

  /** The path's size over the true one's. */
  double size(SimulatedRig rig) {
    PoseTrack track = track();
    return spread(track.mapFromCamera().stream())
        / spread(Arrays.stream(track.times()).mapToObj(rig.worldFromCamera()));
  }

  /**
   * The largest distance of a frame from the truth, once their starts and headings are the same.
   */
  double worstError(SimulatedRig rig) {
    MapSnapshot all = map.snapshot();
    SE3 first = all.worldFromFrame(all.frames().get(0));
    SE3 start = rig.worldFromCamera().apply(all.frames().get(0).timestamp());
    SO3 heading = ZUp.heading(start.rotation().times(first.rotation().inverse()));
    SE3 truthFromWorld =
        new SE3(heading, start.translation().minus(heading.apply(first.translation())));
    return all.frames().stream()
        .mapToDouble(
            frame ->
                truthFromWorld
                    .times(all.worldFromFrame(frame))
                    .translation()
                    .distanceTo(rig.worldFromCamera().apply(frame.timestamp()).translation()))
        .max()
        .orElseThrow();
  }

  private static double spread(Stream<SE3> poses) {
    List<Vec3> places = poses.map(SE3::translation).toList();
    Vec3 mean = places.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / places.size());
    return places.stream().mapToDouble(mean::distanceTo).sum();
  }
}
