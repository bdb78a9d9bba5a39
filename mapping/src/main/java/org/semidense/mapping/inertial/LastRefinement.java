package org.semidense.mapping.inertial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.BundleAdjustment;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.BundleSettings;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.FirstGuess;
import org.semidense.trajectory.imu.ImuClock;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.PoseTrack;

/**
 * The one problem over the whole recording: every keyframe and landmark, a state several times a
 * second, the lens and readout, and the IMU's calibration. It starts from the images' own best map,
 * and gives that back if the IMU would only spoil it.
 */
final class LastRefinement {
  /** Seconds between states. */
  private static final double SPACING = 0.19;

  /** How far the clock is sought, in seconds, if it is not within half a second. */
  private static final double CLOCK_REACH = 600;

  private static final int ROUNDS = 6;
  private static final int STEPS = 8;
  private static final double TOLERANCE = 3e-4;

  /** The share by which the IMU may raise the cost of the keyframes' reprojection errors. */
  private static final double MOST_STRAIN = 0.15;

  private final MapState map;
  private final Refiner refiner;
  private final ImuRecording input;

  LastRefinement(MapState map, Refiner refiner, ImuRecording input) {
    this.map = map;
    this.refiner = refiner;
    this.input = input;
  }

  /** Without {@code refine}, the alignment has the last word. */
  ImuFindings run(@Nullable ImuClock clock, @Nullable CalibrationBelief online, boolean refine) {
    List<PoseTrack> tracks =
        PoseTrack.of(map.snapshot(), map.recording(), Double.NEGATIVE_INFINITY);
    NoiseLevels noise = new NoiseLevels(input.settings().noise());
    ImuAlignment alignment =
        FirstGuess.find(input.samples(), tracks, input.settings(), clock, CLOCK_REACH)
            .flatMap(guess -> ImuAlignment.of(map, refiner.poser(), guess, noise, SPACING, ROUNDS))
            .orElse(null);
    CalibrationBelief belief =
        alignment == null
            ? null
            : alignment.graph().belief(alignment.graph().chain.states).orElse(null);
    if (alignment == null || belief == null) {
      return ImuFindings.none(
          FirstGuess.seemsStabilised(input.samples(), tracks, input.settings()), false);
    }
    FirstGuess guess = alignment.guess();
    if (alignment.scales().isEmpty()) {
      return new ImuFindings(
          belief,
          online,
          Map.of(),
          guess.mounted(),
          guess.stabilised(),
          false,
          0,
          InertialPath.NONE,
          guess.notes());
    }

    Runnable undo = map.checkpoint();
    double alone = BundleAdjustment.reprojectionCost(map);
    Chain chain = placed(alignment);
    if (refine) {
      adjust(chain);
      if (BundleAdjustment.reprojectionCost(map) > (1 + MOST_STRAIN) * alone) {
        undo.run();
        return ImuFindings.none(guess.stabilised(), true);
      }
      refiner.poser().updateAll();
    }
    BlindSpells spells = new BlindSpells(map, alignment, chain);
    poseFrames(spells.tracked(), guess.stabilised());
    EdgeMeasurer.renewAll(map);
    int joins = spells.joinMaps();
    return new ImuFindings(
        new CalibrationBelief(chain.calibration(chain.states), belief.covariance()),
        online,
        alignment.scales(),
        guess.mounted(),
        guess.stabilised(),
        false,
        joins,
        guess.stabilised() ? InertialPath.NONE : spells.bridged(),
        guess.notes());
  }

  /** Moves the maps that have a scale, and returns their states with the map's own poses. */
  private Chain placed(ImuAlignment alignment) {
    Set<Integer> metric = alignment.scales().keySet();
    alignment.graph().apply(metric);
    return alignment
        .graph()
        .chain
        .withPoses(
            state ->
                Optional.of(state)
                    .filter(one -> metric.contains(one.map()))
                    .map(
                        one ->
                            JointProblem.poseOf(one.frame(), one.pose().read(map).rigid(), map)));
  }

  private void adjust(Chain chain) {
    Set<Integer> metric = chain.states.stream().map(ImuState::map).collect(Collectors.toSet());
    List<Integer> ids =
        map.nodes().stream()
            .filter(node -> metric.contains(node.keyframe().map()))
            .map(Node::id)
            .toList();
    BundleProblem problem = new BundleProblem(map, BundleSettings.DEFAULT, ids);
    JointProblem.add(chain, problem, map, refiner.poser(), 0);
    Gauge.of(chain, map).forEach(problem::add);
    refiner.freeOptics(problem);
    new BundleAdjustment(problem).run(STEPS, TOLERANCE).commit();
  }

  /**
   * The IMU knows the way between states better than a frame does, but not a stabiliser's turns.
   */
  private void poseFrames(InertialPath path, boolean stabilised) {
    List<FramePose> posed = new ArrayList<>();
    for (FramePose frame : map.frames().frames()) {
      Sim3 keyframeFromWorld = map.node(frame.keyframe()).pose().inverse();
      SE3 seen = frame.keyframeFromFrame();
      SE3 felt =
          path.worldFromCamera(frame.timestamp())
              .filter(pose -> !Chain.isKeyframe(map, frame))
              .map(pose -> keyframeFromWorld.times(pose).rigid())
              .orElse(seen);
      posed.add(
          frame.with(
              stabilised ? new SE3(seen.rotation(), felt.translation()) : felt,
              frame.observations()));
    }
    map.frames().replace(0, posed);
  }
}
