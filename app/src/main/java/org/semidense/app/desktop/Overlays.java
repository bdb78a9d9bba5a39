package org.semidense.app.desktop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semidense.app.eval.RunTruth;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.EvaluationException;
import org.semidense.trajectory.evaluation.EvaluationSettings;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;
import org.semidense.viewer.backend.Overlay;

/** Puts trajectories into one frame, for the window to draw. */
final class Overlays {
  /** More poses or pairs than this cannot be told apart on a screen. */
  private static final int MOST = 20_000;

  /** A trajectory with its name in the legend. */
  record Named(String name, Trajectory trajectory) {}

  private Overlays() {}

  /** The trajectories in the frame of the first. One that cannot be paired stays in its own. */
  static Overlay together(List<Named> all, Alignment alignment, Consumer<String> notes) {
    Named truth = all.get(0);
    List<Overlay.Track> tracks =
        new ArrayList<>(List.of(track(truth.name(), truth.trajectory(), Sim3.IDENTITY)));
    List<Vec3> pairs = new ArrayList<>();
    List<String> captions = new ArrayList<>();
    for (Named estimate : all.subList(1, all.size())) {
      Optional<Evaluation> score = score(truth, estimate, alignment, notes);
      tracks.add(
          track(
              estimate.name(),
              estimate.trajectory(),
              score.map(Evaluation::world).orElse(Sim3.IDENTITY)));
      score.ifPresent(scored -> pairs.addAll(ends(scored.pairs(), Sim3.IDENTITY)));
      captions.add(score.map(Overlays::caption).orElse("Not aligned: see the messages"));
    }
    return new Overlay(tracks, pairs, String.join("\n", captions));
  }

  /** The truth in the frame of a map whose path this is; nothing if they cannot be paired. */
  static Overlay beside(Trajectory path, RunTruth truth, Consumer<String> notes) {
    if (path.size() < Evaluation.LEAST_PAIRS) {
      return Overlay.NONE;
    }
    try {
      Evaluation score = truth.evaluate(path);
      Sim3 mapFromTruth = score.world().inverse();
      return new Overlay(
          List.of(track("Truth", truth.trajectory(), mapFromTruth)),
          ends(score.pairs(), mapFromTruth),
          caption(score));
    } catch (BadInputException e) {
      notes.accept("The truth is not drawn. " + e.getMessage());
      return Overlay.NONE;
    }
  }

  private static Optional<Evaluation> score(
      Named truth, Named estimate, Alignment alignment, Consumer<String> notes) {
    try {
      return Optional.of(
          Evaluation.of(
              truth.trajectory(),
              estimate.trajectory(),
              EvaluationSettings.DEFAULT.withAlignment(alignment)));
    } catch (EvaluationException e) {
      notes.accept(
          truth.name()
              + " and "
              + estimate.name()
              + " cannot be paired as they are. semidense eval says why, and with --time-offset auto and --save-aligned it puts them on one clock.");
      return Optional.empty();
    }
  }

  private static String caption(Evaluation score) {
    return String.format(
        Locale.ROOT,
        "ATE %.4f RMSE over %d pairs, scale %.4f",
        score.ate().rmse(),
        score.pairs().size(),
        score.world().scale());
  }

  private static Overlay.Track track(String name, Trajectory trajectory, Sim3 sceneFromWorld) {
    return new Overlay.Track(
        name,
        spread(trajectory.size())
            .mapToObj(i -> sceneFromWorld.times(trajectory.pose(i)).rigid())
            .toList());
  }

  private static List<Vec3> ends(PosePairs pairs, Sim3 sceneFromTruth) {
    return spread(pairs.size())
        .boxed()
        .flatMap(i -> Stream.of(pairs.truth().position(i), pairs.estimate().position(i)))
        .map(sceneFromTruth::apply)
        .toList();
  }

  private static IntStream spread(int size) {
    return IntStream.iterate(0, i -> i < size, i -> i + size / MOST + 1);
  }
}
