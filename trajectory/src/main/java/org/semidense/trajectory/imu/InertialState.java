package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Upright;
import org.semidense.trajectory.spline.Knots;
import org.semidense.trajectory.spline.SplitSpline;

/**
 * The value of every unknown. The world is in metres with z up, so scale and gravity are how the
 * drift nodes place each map in it, and velocity is the spline's.
 *
 * @param spline worldFromImu, on the IMU's clock
 * @param drift the nodes of each of the layout's chains
 */
record InertialState(
    Layout layout,
    SplitSpline spline,
    List<Vec3> gyroBiases,
    List<Vec3> accelBiases,
    List<List<DriftNode>> drift,
    SE3 imuFromCamera,
    double clockOffset) {

  static final Vec3 UP = new Vec3(0, 0, 1);

  /** Stands each track upright, and lays them end to end with the gyroscope's turn between. */
  static InertialState initial(
      ImuSamples samples, List<GravityAlignment> alignments, ImuCalibration start) {
    double offset = start.clockOffset();
    List<PoseTrack> tracks = alignments.stream().map(GravityAlignment::track).toList();
    Layout layout = new Layout(tracks, offset, samples.interval());
    SE3 cameraFromImu = start.imuFromCamera().inverse();
    List<SE3> controls = new ArrayList<>();
    List<List<DriftNode>> drift = new ArrayList<>();
    for (int n = 0; n < tracks.size(); n++) {
      PoseTrack track = tracks.get(n);
      SO3 level = Upright.levelling(alignments.get(n).up());
      Vec3 origin = Vec3.ZERO;
      if (n > 0) {
        while (layout.knots.timeOf(controls.size()) < track.start() + offset) {
          controls.add(coast(samples, layout.knots, controls, start));
        }
        SE3 reached = controls.get(controls.size() - 1).times(start.imuFromCamera());
        SO3 seen = level.times(track.rotation(0));
        level = ZUp.heading(reached.rotation().times(seen.inverse())).times(level);
        origin = reached.translation();
      }
      double scale = plausibleScale(alignments.get(n));
      Sim3 worldFromMap =
          new Sim3(level, origin.minus(level.apply(track.position(0)).times(scale)), scale);
      while (controls.size() < layout.knots.controls()) {
        double time = layout.knots.timeOf(controls.size()) - offset;
        if (time > track.end() && n + 1 < tracks.size()) {
          break;
        }
        SE3 seen = worldFromMap.times(track.at(time)).rigid().times(cameraFromImu);
        int frame = Series.before(track.times(), time);
        boolean blind = track.gapAfter(frame) && !controls.isEmpty();
        SE3 turned = blind ? coast(samples, layout.knots, controls, start) : seen;
        controls.add(new SE3(turned.rotation(), seen.translation()));
      }
      drift.add(nodes(layout.chains.get(n), worldFromMap));
    }
    return new InertialState(
        layout,
        new SplitSpline(layout.knots, controls),
        Collections.nCopies(layout.biasTimes.length, start.gyroBias()),
        Collections.nCopies(layout.biasTimes.length, start.accelBias()),
        drift,
        start.imuFromCamera(),
        offset);
  }

  /** Where nothing tells the scale, any positive one serves to fit the rest. */
  private static double plausibleScale(GravityAlignment alignment) {
    return alignment.isSignificant() ? alignment.scale() : 1;
  }

  /** The next control, turned by the gyroscope. Positions are linear, and need no good start. */
  private static SE3 coast(
      ImuSamples samples, Knots knots, List<SE3> controls, ImuCalibration start) {
    int last = controls.size() - 1;
    SO3 turn = samples.turn(knots.timeOf(last), knots.timeOf(last + 1), start.gyroBias());
    return controls.get(last).times(new SE3(turn, Vec3.ZERO));
  }

  private static List<DriftNode> nodes(Layout.Chain chain, Sim3 worldFromMap) {
    SO3 back = worldFromMap.rotation().inverse();
    double logScale = -Math.log(worldFromMap.scale());
    return Arrays.stream(chain.frames())
        .mapToObj(chain.track()::position)
        .map(anchor -> new DriftNode(anchor, worldFromMap.apply(anchor), back, logScale))
        .toList();
  }

  /** The mounting and clock, with the biases of one node. */
  ImuCalibration calibration(int biasNode) {
    return new ImuCalibration(
        imuFromCamera, clockOffset, gyroBiases.get(biasNode), accelBiases.get(biasNode));
  }

  InertialState plus(double[] step) {
    List<SE3> controls = new ArrayList<>();
    for (int i = 0; i < layout.controlColumns.length; i++) {
      controls.add(moved(spline.control(i), step, layout.controlColumns[i]));
    }
    List<Vec3> gyro = new ArrayList<>();
    List<Vec3> accel = new ArrayList<>();
    for (int i = 0; i < layout.biasColumns.length; i++) {
      gyro.add(gyroBiases.get(i).plus(Vec3.of(step, layout.biasColumns[i])));
      accel.add(accelBiases.get(i).plus(Vec3.of(step, layout.biasColumns[i] + Layout.SECOND_HALF)));
    }
    List<List<DriftNode>> nodes = new ArrayList<>();
    for (int n = 0; n < drift.size(); n++) {
      List<DriftNode> old = drift.get(n);
      int[] columns = layout.chains.get(n).columns();
      nodes.add(
          IntStream.range(0, old.size()).mapToObj(k -> old.get(k).plus(step, columns[k])).toList());
    }
    return new InertialState(
        layout,
        new SplitSpline(layout.knots, controls),
        gyro,
        accel,
        nodes,
        moved(imuFromCamera, step, layout.rigColumn),
        clockOffset + step[layout.rigColumn + ImuCalibration.CLOCK]);
  }

  private static SE3 moved(SE3 pose, double[] step, int column) {
    return new SE3(
        pose.rotation().times(SO3.exp(Vec3.of(step, column + Layout.SECOND_HALF))),
        pose.translation().plus(Vec3.of(step, column)));
  }
}
