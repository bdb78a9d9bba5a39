package org.semidense.mapping.inertial;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Upright;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.FramePoser;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.FirstGuess;
import org.semidense.trajectory.imu.GravityAlignment;
import org.semidense.trajectory.imu.ImuReport;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.ZUp;

/**
 * A first guess and the graph that was solved from it.
 *
 * @param scales of the maps whose scale the motion determines, by their numbers
 */
record ImuAlignment(FirstGuess guess, InertialGraph graph, Map<Integer, ImuReport.Scale> scales) {
  /** The largest standard deviation of a scale that counts as determined, as a share. */
  private static final double SCALE_LIMIT = 0.03;

  /**
   * Solves the graph of the maps that the IMU felt move, or else that of the longest track, for the
   * calibration's sake. The map stays as it is.
   */
  static Optional<ImuAlignment> of(
      MapState map,
      FramePoser poser,
      FirstGuess guess,
      NoiseLevels noise,
      double spacing,
      int rounds) {
    // Noise alone lends the graph some confidence in a scale, so the linear fit must agree.
    List<GravityAlignment> felt =
        guess.alignments().stream().filter(GravityAlignment::isSignificant).toList();
    List<GravityAlignment> used =
        felt.isEmpty()
            ? guess.alignments().stream()
                .max(Comparator.comparingInt(one -> one.track().size()))
                .stream()
                .toList()
            : felt;
    Map<Integer, Sim3> placements = placements(map, used, guess);
    double from =
        guess.alignments().stream().mapToDouble(one -> one.track().start()).min().orElse(0);
    List<FramePose> chosen =
        Chain.choose(
                map,
                frame ->
                    frame.timestamp() >= from
                        && placements.containsKey(map.mapOf(frame.keyframe())),
                spacing)
            .stream()
            .map(frame -> frame.with(poser.pose(frame), frame.observations()))
            .toList();
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    noise.weighAgainstObservations(false);
    Chain chain =
        new Chain(
            ImuUnknowns.at(guess.samples(), guess.start()),
            guess.prior(),
            guess.turnSigma(),
            noise);
    InertialGraph graph = new InertialGraph(map, poser, chain, placements, chosen);
    if (chain.links.isEmpty()) {
      return Optional.empty();
    }
    graph.solve(rounds);
    Map<Integer, ImuReport.Scale> scales = new TreeMap<>();
    for (int number : felt.isEmpty() ? Set.<Integer>of() : placements.keySet()) {
      graph
          .scale(number)
          .filter(scale -> scale.sigma() <= SCALE_LIMIT)
          .ifPresent(scale -> scales.put(number, scale));
    }
    return Optional.of(new ImuAlignment(guess, graph, scales));
  }

  /** Stands each map upright in metres, and lays it where the one before ended. */
  private static Map<Integer, Sim3> placements(
      MapState map, List<GravityAlignment> used, FirstGuess guess) {
    Map<Integer, Sim3> placements = new TreeMap<>();
    PoseTrack before = null;
    for (GravityAlignment alignment : used) {
      PoseTrack track = alignment.track();
      if (!placements.containsKey(track.map())) {
        // Where nothing tells the scale, any positive one serves to fit the rest.
        Sim3 level =
            new Sim3(
                Upright.levelling(alignment.up()),
                Vec3.ZERO,
                alignment.isSignificant() ? alignment.scale() : 1);
        placements.put(
            track.map(),
            before == null
                ? aboutOrigin(map, track.map(), level)
                : after(
                    before,
                    Objects.requireNonNull(placements.get(before.map())),
                    track,
                    level,
                    guess));
      }
      before = track;
    }
    return placements;
  }

  private static Sim3 aboutOrigin(MapState map, int number, Sim3 level) {
    Vec3 origin =
        map.origins().stream()
            .filter(first -> first.map() == number)
            .findFirst()
            .orElseThrow()
            .worldFromKeyframe()
            .translation();
    return new Sim3(level.rotation(), level.apply(origin).times(-1), level.scale());
  }

  /** The gyroscope gives the heading. Places are linear, and need no good start. */
  private static Sim3 after(
      PoseTrack before, Sim3 worldFromBefore, PoseTrack track, Sim3 level, FirstGuess guess) {
    SE3 reached = worldFromBefore.times(before.mapFromCamera().get(before.size() - 1)).rigid();
    SO3 turn =
        guess.start().cameraTurn(guess.samples(), before.end(), track.start()).orElse(SO3.IDENTITY);
    SE3 first = level.times(track.mapFromCamera().get(0)).rigid();
    SO3 heading = ZUp.heading(reached.rotation().times(turn).times(first.rotation().inverse()));
    return new Sim3(heading, reached.translation().minus(heading.apply(first.translation())), 1)
        .times(level);
  }
}
